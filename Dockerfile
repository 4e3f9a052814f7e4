FROM python:3.12-slim AS build
RUN python -m venv /opt/carbonstrut
COPY . /source
RUN /opt/carbonstrut/bin/pip install --no-cache-dir -c /source/constraints.txt '/source[ifc]'

FROM python:3.12-slim
# So that Chinese, Japanese and Korean references print in reports.
# hadolint ignore=DL3008
RUN apt-get update && apt-get install -y --no-install-recommends fonts-noto-cjk \
    && rm -rf /var/lib/apt/lists/*
COPY --from=build /opt/carbonstrut /opt/carbonstrut
ENV PATH=/opt/carbonstrut/bin:$PATH \
    CARBONSTRUT_HOST=0.0.0.0 \
    CARBONSTRUT_PORT=8000 \
    NUMBA_CACHE_DIR=/home/carbonstrut/kernels
RUN useradd --create-home --uid 10001 carbonstrut && install -d -o carbonstrut /data
USER 10001
WORKDIR /data
# On another kind of processor, the kernels compile again at the first start.
RUN ["python", "-c", "from carbonstrut.jobs.tasks import warm_up; warm_up()"]
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=10s --timeout=5s --start-period=90s \
    CMD ["python", "-c", "import os, urllib.request as u; u.build_opener(u.ProxyHandler({})).open('http://127.0.0.1:%s/readyz' % os.environ['CARBONSTRUT_PORT'], timeout=4)"]
ENTRYPOINT ["carbonstrut"]
CMD ["serve"]
