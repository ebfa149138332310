# Any image with Python 3.11 or later and its venv module will do.
ARG BASE_IMAGE=docker.io/library/python:3.13-slim

FROM ${BASE_IMAGE} AS build
ENV PIP_NO_CACHE_DIR=1 PIP_DISABLE_PIP_VERSION_CHECK=1
WORKDIR /source

# The dependencies come first, so that a change to the code reuses their layer.
COPY pyproject.toml constraints.txt ./
RUN python3 -m venv /opt/lifeprice \
    && python3 -c "import tomllib; print(*tomllib.load(open('pyproject.toml', 'rb'))['project']['dependencies'], sep='\n')" > requirements.txt \
    && /opt/lifeprice/bin/pip install --constraint constraints.txt --requirement requirements.txt

COPY README.md ./
COPY data data
COPY service service
RUN /opt/lifeprice/bin/pip install --no-deps .

FROM ${BASE_IMAGE}
COPY --from=build /opt/lifeprice /opt/lifeprice
ENV PATH=/opt/lifeprice/bin:$PATH
USER 10001:10001
EXPOSE 8000
HEALTHCHECK --interval=10s --timeout=5s --start-period=30s \
    CMD ["python", "-c", "import http.client, sys; c = http.client.HTTPConnection('127.0.0.1', 8000); c.request('GET', '/health'); sys.exit(c.getresponse().status != 200)"]
ENTRYPOINT ["lifeprice"]
CMD ["serve", "--host", "0.0.0.0"]
