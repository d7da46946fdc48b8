# Untested: no Docker engine was at hand where this was written. See docs/operations.md.
FROM python:3.12-slim AS build
COPY . /source
# This builds the console too, with a Node.js that stays out of the image.
RUN python -m venv /opt/chandlery \
    && /opt/chandlery/bin/pip install --no-cache-dir -c /source/constraints.txt /source

FROM python:3.12-slim
COPY --from=build /opt/chandlery /opt/chandlery
RUN useradd --system chandlery && install -d -o chandlery -m 700 /data
USER chandlery
ENV PATH=/opt/chandlery/bin:$PATH CHANDLERY_DATA_DIR=/data
VOLUME /data
EXPOSE 8000
ENTRYPOINT ["chandlery"]
CMD ["serve", "--host", "0.0.0.0"]
