# The image for termCOMP: `solver` is on the PATH, and needs neither a home folder nor a writable file system.
FROM node:20-bookworm-slim AS build
WORKDIR /opt/wanda-ts
COPY . .
RUN npm ci && npm prune --omit=dev --ignore-scripts

FROM node:20-bookworm-slim
WORKDIR /opt/wanda-ts
COPY --from=build /opt/wanda-ts/package.json ./
COPY --from=build /opt/wanda-ts/bin bin
COPY --from=build /opt/wanda-ts/dist dist
COPY --from=build /opt/wanda-ts/node_modules node_modules
RUN chmod -R a+rX . \
  && ln -s /opt/wanda-ts/bin/solver /usr/local/bin/solver \
  && ln -s /opt/wanda-ts/bin/wanda-ts.js /usr/local/bin/wanda-ts
WORKDIR /
USER node
CMD ["solver", "--name"]
