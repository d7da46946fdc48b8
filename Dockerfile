# Untested: no Docker engine was at hand where this was written. See docs/operations.md.
FROM python:3.14-slim AS build
# Node.js builds the console, and stays out of the final image.
COPY --from=node:26-slim /usr/local /opt/node
ENV PATH=$PATH:/opt/node/bin
COPY . /source
RUN apt-get update && apt-get install -y --no-install-recommends libatomic1
RUN python -m venv /opt/chandlery \
    && /opt/chandlery/bin/pip install --no-cache-dir -c /source/constraints.txt /source

FROM python:3.14-slim
COPY --from=build /opt/chandlery /opt/chandlery
RUN useradd --system chandlery && install -d -o chandlery -m 700 /data
USER chandlery
ENV PATH=/opt/chandlery/bin:$PATH CHANDLERY_DATA_DIR=/data
VOLUME /data
EXPOSE 8000
ENTRYPOINT ["chandlery"]
CMD ["serve", "--host", "0.0.0.0"]
