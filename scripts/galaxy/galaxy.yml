# A throwaway Galaxy for scripts/galaxy_test, which fills in the values between @ signs.
galaxy:
  data_dir: "@STATE@/data"
  managed_config_dir: "@STATE@/config"
  tool_config_file: "@STATE@/config/tool_conf.xml"
  tool_sheds_config_file: "@STATE@/config/tool_sheds_conf.xml"
  database_connection: "sqlite:///@STATE@/data/galaxy.sqlite?isolation_level=IMMEDIATE"
  galaxy_infrastructure_url: "@URL@"
  bootstrap_admin_api_key: "@KEY@"
  # Galaxy loses a history whose encoded id reads as a number. Under this secret, the first such id is 1578.
  id_secret: local-test-only
  # The account that planemo works under.
  single_user: planemo@galaxyproject.org
  admin_users: planemo@galaxyproject.org
  log_level: INFO

  # Nothing is fetched: the executables are on the jobs' PATH.
  conda_auto_init: false
  conda_auto_install: false
  dependency_resolvers: []
  enable_mulled_containers: false
  involucro_auto_init: false
  enable_tool_shed_check: false
  biotools_use_api: false

  # Without Celery, every upload and every job would import all of Galaxy again.
  enable_celery_tasks: true
  metadata_strategy: directory_celery
  amqp_internal_connection: "sqlalchemy+sqlite:///@STATE@/data/control.sqlite?isolation_level=IMMEDIATE"
  celery_conf:
    result_backend: "db+sqlite:///@STATE@/data/results.sqlite?isolation_level=IMMEDIATE"

  job_config:
    runners:
      local: {load: "galaxy.jobs.runners.local:LocalJobRunner", workers: 3}
    execution:
      default: local
      environments:
        local:
          runner: local
          env:
            - {name: PATH, value: "@STATE@/bin:$PATH"}
