FROM python:3.11-slim-bookworm AS build
COPY . /source
RUN python -m venv /opt/fmeaweb \
    && /opt/fmeaweb/bin/pip install --no-cache-dir --constraint /source/requirements.txt /source

FROM python:3.11-slim-bookworm
# Charts in reports are drawn on the server, and need fonts for every script that names are written in.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends fonts-dejavu-core fonts-noto-cjk fonts-noto-core \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --create-home --uid 10001 fmeaweb \
    && install --directory --owner fmeaweb --group fmeaweb --mode 0700 /data
COPY --from=build /opt/fmeaweb /opt/fmeaweb
ENV PATH=/opt/fmeaweb/bin:$PATH PYTHONUNBUFFERED=1 FMEAWEB_DATA_DIR=/data
USER fmeaweb
WORKDIR /home/fmeaweb
VOLUME /data
EXPOSE 8000
# By itself the image serves from SQLite. docker-compose.yml gives it other commands.
CMD ["fmeaweb", "serve", "--host", "0.0.0.0"]
