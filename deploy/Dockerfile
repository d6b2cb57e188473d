# Build from the repository's root: docker build --file deploy/Dockerfile --tag ensmon .
ARG BASE_IMAGE=ubuntu:24.04

FROM ${BASE_IMAGE} AS build
RUN apt-get update && apt-get install --yes --no-install-recommends dotnet-sdk-10.0 ca-certificates
WORKDIR /source
COPY .editorconfig global.json Directory.Build.props Directory.Packages.props LICENSE README.md THIRD-PARTY-NOTICES.md ./
COPY third_party third_party
COPY migrations migrations
COPY src src
RUN dotnet publish src/Worker --configuration Release --output /opt/ensmon

FROM ${BASE_IMAGE}
LABEL org.opencontainers.image.licenses=Apache-2.0
# netcdf-bin brings libnetcdf, whose own package changes its name with each release.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends aspnetcore-runtime-10.0 netcdf-bin libopenblas0-pthread libdeflate0 curl \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 1654 --create-home --home-dir /var/lib/ensmon ensmon
COPY --from=build /opt/ensmon /opt/ensmon
COPY LICENSE THIRD-PARTY-NOTICES.md /opt/ensmon/
COPY third_party /opt/ensmon/third_party
ENV PATH=/opt/ensmon:$PATH ENSMON_URLS=http://0.0.0.0:9477
USER 1654
WORKDIR /var/lib/ensmon
EXPOSE 9477
HEALTHCHECK --interval=30s --start-period=60s CMD ["curl", "--fail", "--silent", "--noproxy", "*", "http://127.0.0.1:9477/readyz"]
ENTRYPOINT ["ensmon"]
CMD ["watch", "/data"]
