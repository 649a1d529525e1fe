"""The executables: options in, a library call, the result out."""
