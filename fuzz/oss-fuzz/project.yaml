# Copyright 2026 The funseqset authors
#
# Licensed under the Apache License, Version 2.0 (the "License");
# you may not use this file except in compliance with the License.
# You may obtain a copy of the License at
#
#      http://www.apache.org/licenses/LICENSE-2.0
#
# Unless required by applicable law or agreed to in writing, software
# distributed under the License is distributed on an "AS IS" BASIS,
# WITHOUT WARRANTIES OR CONDITIONS OF ANY KIND, either express or implied.
# See the License for the specific language governing permissions and
# limitations under the License.

# Replace REPOSITORY_URL and CONTACT_ADDRESS when submitting.
homepage: REPOSITORY_URL
main_repo: REPOSITORY_URL
primary_contact: CONTACT_ADDRESS
language: c++
base_os_version: ubuntu-24-04
sanitizers: [address, undefined, memory]
fuzzing_engines: [libfuzzer, afl]
coverage_extra_args: -ignore-filename-regex=/usr/.*
