# Pairline on PostgreSQL. Put the three secrets into a file named .env beside this one:
#
#   POSTGRES_PASSWORD=        openssl rand -hex 24
#   PAIRLINE_MASTER_KEY=      openssl rand -base64 32; keep a copy, the data is lost without it
#   PAIRLINE_ADMIN_PASSWORD=  optional; without it, `docker compose logs` shows a set-up link
#
# Every other line of .env reaches Pairline as a setting. These four open it to everyone, with TLS
# (docs/going-live.md):
#
#   COMPOSE_PROFILES=tls
#   PAIRLINE_BACKBONE_PUBLIC_URL=https://answer.example.org
#   PAIRLINE_PUBLIC_URL=https://console.example.org
#   PAIRLINE_TRUSTED_PROXIES=1
services:
  pairline:
    build: .
    restart: unless-stopped
    stop_grace_period: 30s
    depends_on:
      database:
        condition: service_healthy
    env_file:
      - path: .env
        required: false
    environment:
      DATABASE_URL: postgresql://pairline:${POSTGRES_PASSWORD:?}@database/pairline
      PAIRLINE_MASTER_KEY: ${PAIRLINE_MASTER_KEY:?}
      PAIRLINE_ADMIN_PASSWORD: ${PAIRLINE_ADMIN_PASSWORD:-}
    ports:
      - 127.0.0.1:3000:3000
      - 127.0.0.1:3001:3001
    volumes:
      - files:/data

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

  caddy:
    image: caddy:2
    profiles: [tls]
    restart: unless-stopped
    environment:
      PAIRLINE_BACKBONE_PUBLIC_URL: ${PAIRLINE_BACKBONE_PUBLIC_URL:-}
      PAIRLINE_PUBLIC_URL: ${PAIRLINE_PUBLIC_URL:-}
      BACKBONE_UPSTREAM: pairline:3001
      CONSOLE_UPSTREAM: pairline:3000
    ports:
      - 80:80
      - 443:443
    volumes:
      - ./deploy/Caddyfile:/etc/caddy/Caddyfile:ro
      - certificates:/data

volumes:
  certificates:
  database:
  files:
