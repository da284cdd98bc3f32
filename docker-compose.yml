# docs/server.md says how to start, back up and upgrade this. Variables come from a .env file beside it.

x-app: &app
  build: .
  init: true
  restart: unless-stopped
  environment:
    DATABASE_URL: postgres://fmeaweb@postgres:5432/fmeaweb
    PGPASSWORD: ${POSTGRES_PASSWORD:?choose one and put it in .env}
    REDIS_URL: redis://redis:6379/0
    FMEAWEB_URL: ${FMEAWEB_URL:-}
    FMEAWEB_PROXIES: ${FMEAWEB_PROXIES:-}
    FMEAWEB_SECRET_KEY: ${FMEAWEB_SECRET_KEY:-}
    FMEAWEB_OPEN_SIGN_UP: ${FMEAWEB_OPEN_SIGN_UP:-}
    FMEAWEB_TIME_ZONE: ${FMEAWEB_TIME_ZONE:-}
    FMEAWEB_LOG_LEVEL: ${FMEAWEB_LOG_LEVEL:-}
    FMEAWEB_MAIL_FROM: ${FMEAWEB_MAIL_FROM:-}
    FMEAWEB_API_RATE: ${FMEAWEB_API_RATE:-}
    EMAIL_URL: ${EMAIL_URL:-}
    WEB_CONCURRENCY: ${WEB_CONCURRENCY:-2}
  volumes:
    - data:/data
  logging: &logging
    driver: local  # which rotates its files

services:
  migrate:
    <<: *app
    command: [fmeaweb, migrate, --no-input]
    restart: "no"
    depends_on:
      postgres: {condition: service_healthy}

  web:
    <<: *app
    command: [gunicorn, --config, "python:fmeaweb.gunicorn_config", --bind, "0.0.0.0:8000"]
    ports:
      - "127.0.0.1:8000:8000"  # for a proxy on this machine, which adds TLS
    depends_on:
      migrate: {condition: service_completed_successfully}
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - "import http.client as h; c = h.HTTPConnection('127.0.0.1:8000'); c.request('GET', '/healthz'); assert c.getresponse().status == 200"
      interval: 15s
      timeout: 15s
      start_period: 60s

  worker:
    <<: *app
    command: [celery, -A, fmeaweb, worker, --concurrency, "2"]
    stop_grace_period: 60s
    depends_on:
      migrate: {condition: service_completed_successfully}
      redis: {condition: service_healthy}
    healthcheck:
      test: [CMD-SHELL, 'celery -A fmeaweb inspect ping --timeout 20 --destination "celery@$$(hostname)"']
      interval: 60s
      timeout: 50s
      start_period: 60s

  postgres:
    image: postgres:15-bookworm
    restart: unless-stopped
    logging: *logging
    # By default PostgreSQL logs a failed statement with its values, which may include a private link.
    command: [postgres, -c, log_min_error_statement=panic, -c, log_error_verbosity=terse]
    shm_size: 256mb
    environment:
      POSTGRES_USER: fmeaweb
      POSTGRES_DB: fmeaweb
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose one and put it in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the server that first sets up the database listens on its socket only.
      test: [CMD, pg_isready, --host, 127.0.0.1, --port, "5432", --username, fmeaweb]
      interval: 5s
      timeout: 5s
      retries: 24

  redis:
    image: redis:7-bookworm
    restart: unless-stopped
    logging: *logging
    # It keeps nothing: every job is a row in PostgreSQL.
    command: [redis-server, --save, "", --appendonly, "no"]
    healthcheck:
      test: [CMD, redis-cli, -p, "6379", ping]
      interval: 5s
      timeout: 5s
      retries: 12

volumes:
  data:
  postgres:
