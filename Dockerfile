FROM node:24-bookworm-slim AS build
WORKDIR /source
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts
COPY . .
# The image installs the package as any user would, and so holds nothing that only the build needs.
RUN npm pack --pack-destination /tmp && npm install --prefix /app --ignore-scripts /tmp/pairline-*.tgz

FROM node:24-bookworm-slim
COPY --from=build /app /app
COPY deploy/pairline.sh /usr/local/bin/pairline
RUN install -d -o node -g node /data

ENV NODE_ENV=production HOST=0.0.0.0 PAIRLINE_DATA_DIR=/data
USER node
VOLUME /data
# A file named without a folder, as in `pairline backup move.db`, lands on the volume.
WORKDIR /data
EXPOSE 3000 3001
HEALTHCHECK CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT ?? 3000}/health/ready`).then((r) => process.exit(r.ok ? 0 : 1))"]
ENTRYPOINT ["pairline"]
CMD ["start"]
