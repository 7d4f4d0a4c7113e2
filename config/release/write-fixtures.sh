#!/usr/bin/env bash
# Has a release write the files that later ones are tested on, from simulated data. It needs jq.
#   config/release/write-fixtures.sh LAUNCHER     the "cloister" script in a checkout of the release
set -euo pipefail
launcher=$(realpath "${1:?give the launcher of a release}")
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cloister() { "$launcher" "$@"; }
version=$(cloister --version | grep -oE '[0-9]+(\.[0-9]+)+')
mkdir -p "$work"/files/{json,plugins,recipes,survey}
cd "$work/files"

echo "Plugins"
for kind in $(cloister plugins --json | jq -r '[.plugins[].kind] | unique[]'); do
    project=$work/old-$kind
    cloister plugins new "$project" --kind "$kind" >/dev/null
    mvn --batch-mode --quiet -f "$project" -Dmaven.test.skip -Dproject.build.outputTimestamp=2026-01-01T00:00:00Z package
    cp "$project/target/old-$kind.jar" plugins/
done
cp "$work/old-reader/src/test/resources/sample.txt" plugins/

echo "Recipes"
for name in auto anneal paper paper-real; do
    cloister recipe $name >recipes/$name.toml
done
cp "$here/every-key.toml" .

echo "A survey, killed half way"
observe=(simulate --model 'crescent(flux=0.6,diameter=42uas,width=16uas)' --source m87 --cadence 1h --gain-error 10%)
cloister "${observe[@]}" --seed 2 -o survey/a.uvfits >/dev/null
cloister "${observe[@]}" --seed 3 -o survey/b.uvfits >/dev/null
cat >survey/own.toml <<'END'
[[step]]
kind = "round"
terms = { logcamp = 1, cphase = 1 }
regularizers = { entropy = 0.1, tv = 0.01 }
END
cat >survey/survey.toml <<'END'
version = 1
observations = ["a.uvfits", "b.uvfits"]
[set]
pixels = 16
fov = "120uas"
rounds.iterations = 10
[vary]
recipe = ["auto", "anneal", "paper", "paper-real", "own.toml"]
END
"$launcher" survey survey/survey.toml -o survey/results --threads 1 >/dev/null &
until [ "$(find survey/results/state/records -type f 2>/dev/null | wc -l)" -ge 5 ]; do
    kill -0 $!
done
kill -KILL $!
wait $! 2>/dev/null || true
test ! -e survey/results/runs.csv

echo "Data, results, and each command's JSON"
cat >commands.txt <<END
simulate ${observe[*]} --truth ./truth.fits --gains ./applied-gains.csv -o ./data.uvfits --overwrite
convert convert ./data.uvfits -o ./data.csv --overwrite
info-uvfits info ./data.uvfits
info-csv info ./data.csv
chi2-uvfits chi2 ./data.uvfits --image ./truth.fits --closures all --transform dtft
chi2-csv chi2 ./data.csv --image ./truth.fits --closures all --transform dtft
image image ./data.uvfits --pixels 24 -o ./image --overwrite
selfcal selfcal ./data.uvfits --image ./truth.fits -o ./selfcal --overwrite
compare compare ./image/image.fits ./truth.fits --data ./data.uvfits
reproduce reproduce ./truth.fits --recipe ./survey/own.toml --pixels 16 --gain-errors 0,25% -o ./scratch/reproduce
survey-dry-run survey ./survey/survey.toml -o ./survey/results --dry-run
survey survey ./survey/survey.toml -o ./scratch/survey
plugins plugins
plugins-check plugins check ./plugins/old-regularizer.jar
END
while read -r name arguments; do
    read -ra words <<<"$arguments"
    cloister "${words[@]}" --json </dev/null >"json/$name.json"
done <commands.txt
rm -r scratch image/{report.html,image.png}

echo "Names"
commands() { cloister "$@" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z0-9]\+\) .*/\1/p'; }
{
    { commands && commands plugins | sed 's/^/plugins /'; } | while read -r command; do
        # shellcheck disable=SC2086
        cloister $command --help | grep -oE '^ {2,6}(-[a-zA-Z], )?--[a-z0-9-]+' | tr -s ', ' '\n' |
            sed -n "s/^-/flag $command -/p"
    done
    jq -r '.plugins[] | "plugin \(.kind) \(.name)", "option \(.kind) \(.name) \(.options[].name)"' json/plugins.json
    cloister recipe --settings | sed -n 's/^\([a-z-]\+\) .*/setting \1/p'
} >names.txt

if grep -rlF -e "$work" -e "$(dirname "$launcher")" .; then
    echo "those files name a folder of this machine" >&2 && exit 1
fi
destination=$here/../../app/src/test/resources/releases/$version
rm -rf "$destination"
cp -r . "$destination"
