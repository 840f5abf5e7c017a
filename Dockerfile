FROM node:24-trixie-slim AS build
WORKDIR /app
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM node:24-trixie-slim
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/examples examples
RUN ln -s /app/dist/cli/main.js /usr/local/bin/silowatch && install -d -o node -g node /data /config
# The pages then do not offer the container's own addresses to sensors.
ENV SILOWATCH_IN_CONTAINER=true
USER node
WORKDIR /config
VOLUME /data
EXPOSE 8080 1883
HEALTHCHECK --interval=30s --timeout=5s --start-period=30s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:8080/healthz').then((answer) => process.exit(answer.ok ? 0 : 1))"]
ENTRYPOINT ["silowatch"]
CMD ["serve"]
