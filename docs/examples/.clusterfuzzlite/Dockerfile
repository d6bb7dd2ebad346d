FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04
RUN apt-get update && apt-get install -y --no-install-recommends libboost-graph-dev
RUN git clone --depth 1 ADDRESS_OF_FUNSEQSET $SRC/funseqset
COPY . $SRC/my_forest
COPY .clusterfuzzlite/build.sh $SRC/
WORKDIR $SRC/my_forest
