"""What reads say about forms."""
