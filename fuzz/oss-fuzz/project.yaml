# Replace REPOSITORY_URL and CONTACT_ADDRESS when submitting.
homepage: REPOSITORY_URL
main_repo: REPOSITORY_URL
primary_contact: CONTACT_ADDRESS
language: c++
base_os_version: ubuntu-24-04
sanitizers: [address, undefined, memory]
fuzzing_engines: [libfuzzer, afl, honggfuzz]
