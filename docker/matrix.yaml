# The targets of `passff-harness matrix`, and the jobs of the GitHub workflow. docs/harness.md explains the keys.
targets:
  gpg-1.4.23:
    base: debian:bookworm
    packages: [gnupg1, gnupg1-l10n]
    gpg: gpg1
    version: 1.4.23
    required: true
  gpg-2.2.27:
    base: debian:bullseye
    version: 2.2.27
    required: true
  gpg-2.2.40:
    base: debian:bookworm
    version: 2.2.40
    required: true
  gpg-2.4.7:
    base: debian:trixie
    version: 2.4.7
    required: true
  gpg-2.4.9:
    base: debian:forky
    version: 2.4.9
    required: true
  gpg-2.4.9-keyboxd:
    base: debian:forky
    traits: [keyboxd]
    version: 2.4.9
    required: true
  gpg-sq:
    base: debian:trixie
    packages: [gpg-sq]
    gpg: gpg-sq
    required: true

  # Whatever gpg each distribution ships today. These bases can only be pulled.
  fedora:
    base: fedora:latest
  rocky:
    base: rockylinux/rockylinux:10
  ubuntu:
    base: ubuntu:latest
  arch:
    base: archlinux:latest
  alpine:
    base: alpine:latest
    packages: [nodejs]
    node: image
