#!/usr/bin/env bash
# Functions for the scripts that install Debian's packages, or a whole Debian.

as_root() {
  if ((EUID == 0)); then "$@"; else sudo --preserve-env=http_proxy,https_proxy "$@"; fi
}

debian_mirror() {
  local query=(apt-get indextargets --format "\$(REPO_URI)" 'Label: Debian')
  [[ -n $("${query[@]}") ]] || as_root apt-get update -qq >&2
  "${query[@]}" | sed -n 1p
}

# rm's --one-file-system does not stop at a bind mount from the same disk.
remove_root() {
  local root target
  root=$(readlink -m "$1")
  while read -r target; do
    printf -v target '%b' "$target"
    if [[ $target/ == "$root"/* ]]; then
      echo "$root was not removed, because something is mounted at $target" >&2
      return 1
    fi
  done < <(findmnt --raw --noheadings --output TARGET)
  as_root rm -rf --one-file-system "$root"
}

# bootstrap_debian SUITE FOLDER. If it is interrupted, the namespace takes its mounts away.
# The script for sid serves every suite, also those that are newer than debootstrap.
bootstrap_debian() {
  remove_root "$2" &&
    as_root unshare --mount debootstrap --variant=minbase "$1" "$2" "$(debian_mirror)" sid &&
    # A mirror may keep release files past their date, and then the host's apt is set to accept them.
    apt-config dump --no-empty Acquire::Check-Valid-Until Acquire::Check-Date |
    as_root tee "$2/etc/apt/apt.conf.d/dates" >/dev/null
}

# Any other system counts as 12.
debian_release() {
  case $(cat /etc/debian_version 2>/dev/null) in
    13.*) echo 13 ;;
    14.* | forky*) echo 14 ;;
    *) echo 12 ;;
  esac
}
