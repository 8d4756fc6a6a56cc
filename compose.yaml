# Pairline on PostgreSQL. Put the three secrets into a file named .env beside this one:
#
#   POSTGRES_PASSWORD=        openssl rand -hex 24
#   PAIRLINE_MASTER_KEY=      openssl rand -base64 32; keep a copy, the data is lost without it
#   PAIRLINE_ADMIN_PASSWORD=  optional; without it, `docker compose logs` shows a set-up link
services:
  pairline:
    build: .
    restart: unless-stopped
    stop_grace_period: 30s
    depends_on:
      database:
        condition: service_healthy
    environment:
      DATABASE_URL: postgresql://pairline:${POSTGRES_PASSWORD:?}@database/pairline
      PAIRLINE_MASTER_KEY: ${PAIRLINE_MASTER_KEY:?}
      PAIRLINE_ADMIN_PASSWORD: ${PAIRLINE_ADMIN_PASSWORD:-}
    ports:
      - 127.0.0.1:3000:3000
      - 127.0.0.1:3001:3001

  database:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: pairline
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username pairline
      interval: 2s
      retries: 30
    volumes:
      - database:/var/lib/postgresql/data

volumes:
  database:
