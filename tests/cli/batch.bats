#!/usr/bin/env bats
# lutc batch. Crashes and a disk that fills at a chosen moment are in tests/batch, the screen is in
# screen.bats, and damaged or old stores are in ledger.bats.
load common

# new NAME RANGE [OPTION...]
new() {
    lutc batch new "$1" --panel GDEY0213B74H --accept-inferred --id-template 'LOT{n:07}' \
        --range "$2" "${@:3}"
}

# ids_in FOLDER...: the User IDs that the virtual panels hold.
ids_in() {
    find "$@" -name '*.sim' -exec jq -r .otp.user_id {} + | tr -d ' ' | grep -v '^0*$' | sort
}

figure() {
    lutc batch report lot --json "${@:2}" | jq -c "$1"
}

@test "a lot is burnt as frozen, and a unit leads back to its revision" {
    cp "$ROOT/waveforms/label-2in13.xml" label.xml
    new lot 1..5 --waveform label.xml --vcom -1.5
    sed -i 's/value="18"/value="20"/' label.xml
    lutc store add label.xml -m later
    run -0 lutc batch run lot --device sim:tray --count 3 --yes --station A1 --operator op1
    contains "$output" "PASS  LOT0000003  (virtual)"
    contains "$output" "2 IDs left"
    lutc otp verify store:label-2in13@1 --user-id LOT0000002 --vcom -1.5 --device sim:tray/000002.sim
    for id in LOT0000002 hex:4c4f5430303030303032 4C4F5430303030303032; do
        run -0 lutc batch report lot --id $id
        for part in label-2in13@1 A1 op1 tray/000002.sim "-1.5 V" "25 C" "PASS (virtual)"; do
            contains "$output" "$part"
        done
    done
    run -1 lutc batch report lot --id LOT0000004
    run -1 lutc batch run lot --device sim:tray --count 3 --yes
    contains "$output" "2 of 3 passed because the job has no IDs left"
    [ "$(find tray -name '*.sim' | wc -l)" = 5 ]
    lutc store verify
}

@test "a job takes a revision as add prints it, and says which mode it burns" {
    new lot 1..5 --waveform "$(lutc store add "$FIXTURES/shelf.xml" -m first)" --mode full
    [ "$(figure '.job | [.waveform, .mode]')" = '["shelf@1","full"]' ]
    contains "$(lutc batch report lot)" "only full"
    run -2 new other 6..9 --mode full
}

@test "a changed range or outcome is damage" {
    new lot 1..5
    lutc batch run lot --device sim:tray --yes --count 1
    sqlite3 lutc.db "DROP TRIGGER outcomes_never_change; UPDATE outcomes SET outcome = 'pasr'"
    run -1 lutc store verify
    contains "$output" "hex:4C4F5430303030303031 has a changed outcome"
    sqlite3 lutc.db "DROP TRIGGER jobs_never_change; UPDATE jobs SET last_position = 7"
    run -1 lutc batch run lot --device sim:tray --yes
    contains "$output" "damaged"
}

@test "new checks everything strictly, and a refusal leaves nothing" {
    run -1 lutc batch new lot --panel GDEY0213B74H --id-template 'LOT{n:07}' --range 1..5
    contains "$output" "--accept-inferred"
    run -1 new lot 1..10000000
    contains "$output" "overflow"
    run -2 new lot 5..1
    run -1 new lot 1..5 --vcom -1.23
    run -1 new lot 1..5 --vcom sense --vcom-window 1..2
    sed 's/name="write" frames="push"/name="write" frames="60"/' "$FIXTURES/shelf.xml" >lopsided.xml
    run -1 new lot 1..5 --waveform lopsided.xml
    contains "$output" "dc-balance"
    sed 's/name="GDEY0213B74H"/name="other"/' "$ROOT/waveforms/panels/GDEY0213B74H.xml" >other.xml
    run -1 lutc batch new lot --panel other.xml --waveform "$FIXTURES/shelf.xml" --accept-inferred \
        --id-template 'LOT{n:07}' --range 1..5
    contains "$output" "for the panel GDEY0213B74H"
    run -1 lutc batch new lot --panel GDEW029T5 --id-template 'LOT{n:07}' --range 1..5
    contains "$output" "User ID"
    [ ! -e lutc.db ]
}

@test "no two jobs have one ID" {
    new lot 1..9999990
    run -1 new lot 9999991..9999991
    run -1 new second 9999990..9999995 --waveform "$FIXTURES/shelf.xml"
    contains "$output" "job 'lot'"
    [ -z "$(lutc store log)" ]
    printf 'Order 7;\r\n\r\nid;note\r\nLOT9999999;\r\nLOT0000007;\r\n' | iconv -t UTF-16 >ids.csv
    run -1 lutc batch new list --panel GDEY0213B74H --accept-inferred --ids ids.csv
    contains "$output" "ids.csv:5: error: the ID LOT0000007 already belongs to job 'lot'"
    printf '\xEF\xBB\xBFLOT9999999\nLOT9999993\n' >ids.csv
    lutc batch new list --panel GDEY0213B74H --accept-inferred --ids ids.csv
    run -1 lutc batch new again --panel GDEY0213B74H --accept-inferred --ids ids.csv
    run -1 new third 9999991..9999993
    contains "$output" "LOT9999993 already belongs to job 'list'"
    run -0 --separate-stderr lutc batch run list --device sim:tray --yes --json
    [ "$(jq -sc 'map(.id)' <<<"$output")" = '["LOT9999999","LOT9999993"]' ]
}

@test "an ID takes the date and the station" {
    lutc batch new lot --panel GDEW0102I4F --id-template 'TAG{date:YYYY}{station:2}{n:07}' --range 0..5
    run -2 lutc batch run lot --device sim:tray --yes --station A
    lutc batch run lot --device sim:tray --yes --station A1 --count 1
    [[ $(figure '.units[0].id') =~ ^\"TAG2[0-9]{3}A10000000\"$ ]]
}

@test "nothing is burnt without the typed word, and barcodes are recorded" {
    new lot 1..9
    run -1 lutc batch run lot --device sim:tray <<<yes
    [ -z "$(ids_in tray)" ]
    printf 'burn\nBC-1\r\n\nBC-1\nBC-2\n' | lutc batch run lot --device sim:tray --wait barcode
    [ "$(figure '[.units[] | .barcode, .cause]')" = '["BC-1",null,"BC-1","barcode","BC-2",null]' ]
    [ "$(figure '.attempts[0].id' --id BC-2)" = '"LOT0000002"' ]
}

@test "a panel that passed takes no new ID, and a stranger none at all" {
    new lot 1..9
    lutc batch run lot --device sim:a.sim --yes
    run -0 lutc batch run lot --device sim:a.sim --yes
    contains "$output" "ALREADY PASSED  LOT0000001"
    run -1 lutc batch run lot --device sim:a.sim --yes --count 1
    lutc otp burn --user-id LOT0000005 --panel GDEY0213B74H --accept-inferred --yes --device sim:b.sim
    run -1 lutc batch run lot --device sim:b.sim --yes
    contains "$output" "never gave"
    [ "$(jq .burns a.sim)" = 1 ]
    [ "$(figure '.summary | [.passed, .failed, .ids_left]')" = "[1,1,8]" ]
    [ "$(figure '.attempts | length' --attempts)" = 4 ]
}

@test "a run of failures stops the line, with the exit code of the worst" {
    new lot 1..20
    run -3 lutc batch run lot --device sim:tray,no-panel --yes --count 9
    contains "$output" "3 failures in a row"
    run -1 lutc batch run lot --device sim:tray,sister --yes --count 9
    [ "$(figure .summary.ids_left)" = 20 ]
    run -4 lutc batch run lot --device sim:tray,false-burn --yes --count 9
    contains "$output" "LOT0000001  (virtual)  the burn did not verify"$'\n'">> Try this panel again."
    lutc batch run lot --device sim:tray,stuck-bit,every=2 --yes --count 4
    [ "$(figure '.summary | [.passed, .causes.contact, .causes.wrong_chip]')" = "[4,3,3]" ]
    [ "$(figure '.summary | .causes.burn + .passed + .ids_left')" = 20 ]
}

@test "a chip must load each band, and the line says once where it cannot tell" {
    new lot 1..9 --waveform "$FIXTURES/shelf.xml"
    lacks "$(lutc batch run lot --device sim:tray --yes --count 1)" "Note: only the bytes are verified"
    run -4 lutc batch run lot --device sim:tray,wrong-layout --yes
    contains "$output" "the burn did not verify"$'\n'">> Set this panel aside."
    contains "$output" "does not load the burnt waveform"
    run -4 lutc batch run lot --device sim:tray/000002.sim,wrong-layout --yes
    [ "$(figure '.summary | [.passed, .failed]')" = "[1,1]" ]
    lutc batch new tags --panel GDEW0102I4F --waveform "$ROOT/waveforms/tag-1in02.xml" \
        --accept-inferred --id-template 'TAG{n:013}' --range 1..3
    [ "$(lutc batch run tags --device sim:tags --yes | grep -c 'Note: only the bytes are verified')" = 1 ]
}

@test "the line warns once of a factory VCOM that the job does not keep" {
    for job in "1 -1.2" "0 -1.55"; do
        read -r warnings vcom <<<"$job"
        lutc batch new "lot$warnings" --panel GDEW0102I4F --waveform "$ROOT/waveforms/tag-1in02.xml" \
            --vcom "$vcom" --accept-inferred --id-template "TAG$warnings{n:012}" --range 1..2
        run -0 lutc batch run "lot$warnings" --device sim:tray,early,factory-vcom,vcom=-1.55 --yes
        [ "$(grep -c "warning: the factory set this panel's VCOM to -1.55 V" <<<"$output")" = "$warnings" ]
        lacks "$output" --vcom
    done
}

@test "a sensed VCOM outside the window takes no ID" {
    new lot 1..20 --vcom sense --vcom-window -1.3..-1.1
    run -1 lutc batch run lot --device sim:a.sim,vcom=-1.4 --yes
    contains "$output" "-1.4 V"
    [ "$(jq .burns a.sim)" = 0 ]
    lutc batch run lot --device sim:b.sim,vcom=-1.3 --yes
    lutc batch run lot --device sim:c.sim,vcom=-1.1 --yes
    [ "$(figure '.summary | [.causes.vcom, .ids_left, [.vcom[].vcom]]')" = "[1,18,[-1.1,-1.3,-1.4]]" ]
}

@test "VCOM is sensed with the panel's own gates" {
    sed 's/gates="296"/gates="250"/' "$ROOT/waveforms/panels/GDEY0213B74H.xml" >short.xml
    lutc batch new lot --panel short.xml --vcom sense --accept-inferred --id-template 'LOT{n:07}' \
        --range 1..9
    lutc batch run lot --device sim:a.sim --yes --trace line.regs
    grep '^01: F9 00' line.regs
}

@test "on an adapter it detects each panel, and waits for its removal" {
    new lot 1..9
    [ -f "$BUILD/fakes/libusb-1.0.so.0" ] # or it would reach a real adapter
    export FAKE_SOCKET=$PWD/socket
    insert() { echo "$1" >socket.new && mv socket.new socket; }
    await() { timeout 60 sh -c "until [ \$(grep -c '$1' screen) = $2 ]; do sleep 0.05; done"; }
    insert "sim:$PWD/a.sim,chip=ssd1680"
    ASAN_OPTIONS=${ASAN_OPTIONS:+$ASAN_OPTIONS:}verify_asan_link_order=0 \
        LD_PRELOAD=$BUILD/fakes/libusb-1.0.so.0 \
        lutc batch run lot --device ftdi --wait detect --yes >screen 3>&- &
    await "Take the panel out" 1 && insert "" && await "Put in" 2 &&
        insert "sim:$PWD/b.sim,chip=ssd1680" && await "Take the panel out" 2 || true
    kill -TERM $!
    wait $!
    [ "$(figure '[.attempts[] | .outcome, .virtual]' --attempts)" = '["pass",false,"pass",false]' ]
}

@test "the line stops when its results can no longer be told" {
    new lot 1..9
    run -2 bash -c 'lutc batch run lot --device sim:tray --yes --json >/dev/full'
    contains "$output" "standard output cannot be written"
    [ "$(figure .summary.passed)" = 1 ]
}

@test "three stations share a store" {
    new lot 1..45
    for station in A B C; do
        lutc batch run lot --device sim:tray --yes --count 15 --station $station >/dev/null &
        stations+=($!)
    done
    for station in "${stations[@]}"; do wait "$station"; done
    [ "$(ids_in tray | uniq | wc -l)" = 45 ]
    [ "$(ids_in tray)" = "$(lutc batch report lot --json | jq -r '.units[].user_id' | sort)" ]
}

@test "stations that are killed leave no ID on two panels, and no false PASS" {
    new lot 1..9999 --waveform "$FIXTURES/shelf.xml"
    for delay in 0.{00,01,03,05}; do
        local stations=()
        for station in A B C; do
            lutc batch run lot --device sim:tray --yes --json >"$station$delay" 2>/dev/null 3>&- &
            stations+=($!)
        done
        timeout 60 sh -c "until [ -s A$delay ]; do sleep 0.01; done; sleep $delay" || true
        kill -KILL "${stations[@]}"
        wait "${stations[@]}" || true
    done
    for panel in $(figure '.units[] | select(.outcome != "pass") | .adapter' | tr -d '"'); do
        lutc batch run lot --device "$panel" --yes || [ $? = 1 ]
    done
    lutc batch run lot --device sim:tray --yes --count 2
    [ -z "$(ids_in tray | uniq -d)" ]
    lutc batch report lot --json >lot.json
    [ -z "$(comm -23 <(ids_in tray) <(jq -r '.units[].user_id' lot.json | sort))" ]
    jq -r '.units[] | select(.outcome == "pass") | "\(.id) \(.adapter)"' lot.json | sort >passed
    [ -z "$(comm -23 <(jq -r '"\(.id) \(.adapter)"' [ABC]0.* | sort) passed)" ]
    while read -r id panel; do
        lutc otp verify store:shelf@1 --user-id "$id" --device "$panel"
    done <passed
    lutc store verify
}

@test "a file system that fills up stops the line before a burn, and still gives reports" {
    unshare -Urm true || skip "this system lets no user mount a file system"
    new lot 1..9999
    mkdir small
    cat >line.sh <<'END'
mount -t tmpfs -o size=3m none small && cp lutc.db small || exit
lutc batch run lot --db small/lutc.db --device sim:tray --yes --json >units &
until [ -s units ]; do sleep 0.02; done
cat /dev/zero >small/filler
wait $!
echo "exit $?"
cat /dev/zero >>small/filler
for format in text csv json html; do
    lutc batch report lot --db small/lutc.db --format $format >full.$format
done
lutc store verify --db small/lutc.db
rm small/filler
cp small/lutc.db* .
END
    run -0 timeout 120 unshare -Urm bash line.sh
    contains "$output" "too full"
    contains "$output" "exit 2"
    contains "$output" "intact"
    for format in text csv json html; do
        lutc batch report lot --format $format | cmp - full.$format
    done
    [ "$(figure '.summary | [.passed, .in_doubt]')" = "[$(ids_in tray | wc -l),0]" ]
    lutc batch run lot --device sim:tray --yes --count 1
}

@test "split parts have IDs of their own, and merge brings them back once" {
    new lot 1..10
    lutc batch run lot --device sim:tray --yes --count 1
    lutc batch split lot c.db --count 2
    run -2 lutc batch split lot d.db c.db
    run -1 lutc batch split lot d.db --count 8
    run -2 lutc batch split lot d.db ./d.db
    touch e.db-wal
    run -2 lutc batch split lot e.db
    [ -z "$(find . -name '*[de].db')" ]
    run -2 lutc batch merge lot c.db
    contains "$output" "name only the parts"
    lutc batch split lot a.db b.db
    run -1 lutc batch run lot --device sim:tray --yes
    run -4 lutc batch run lot --device sim:half.sim,power-loss-burn --yes --db a.db --wait enter <<<H
    lutc batch merge a.db
    lutc batch run lot --device sim:half.sim --yes --db a.db --wait enter <<<H
    for part in a b c; do lutc batch run lot --device sim:tray --yes --db $part.db; done
    [ "$(ids_in . | uniq | wc -l)" = 10 ]
    sha256sum ./?.db >before
    lutc batch merge a.db b.db c.db
    sha256sum -c before
    [ "$(lutc batch merge a.db b.db c.db | grep -c 'nothing new')" = 3 ]
    [ "$(figure '.summary | [.units, .passed, .ids_left]')" = "[10,10,0]" ]
    [ "$(figure '[.attempts[].outcome]' --id H)" = '["fail","pass"]' ]
    lutc store verify
}

@test "merge is loud about a store that was copied, every time" {
    new lot 1..10
    cp lutc.db copy.db
    lutc batch run lot --device sim:tray --yes --count 1 --station here
    lutc batch run lot --device sim:tray --yes --count 2 --station there --db copy.db
    for _ in 1 2; do
        run -1 lutc batch merge copy.db
        contains "$output" "DUPLICATE: the ID LOT0000001"
        lacks "$output" LOT0000002
    done
    [ "$(figure '[.attempts[].station]' --id LOT0000001)" = '["here","there"]' ]
    [ "$(figure .summary.ids_left)" = 8 ]
    new lot 11..20 --db other.db
    run -1 lutc batch merge other.db
    contains "$output" "differs"
}

@test "merge is loud about a barcode that passed on two PCs" {
    new lot 1..10
    lutc batch split lot a.db b.db
    printf 'A\nX\n' | lutc batch run lot --device sim:tray --yes --wait barcode --db a.db
    printf 'X\nB\n' | lutc batch run lot --device sim:tray --yes --wait barcode --db b.db
    lutc batch merge a.db
    run -1 --separate-stderr lutc batch merge b.db --json
    [ "$(jq -c '.parts[0] | [.units, .duplicates, .duplicate_barcodes]' <<<"$output")" = "[2,0,1]" ]
    contains "$output" "barcode 'X', such as LOT0000002 and LOT0000006"
}

@test "piped lines may end with CR, LF or both" {
    new lot 1..9
    printf 'burn\r\nA\rB\r\n\r\nC\n' | lutc batch run lot --device sim:tray --wait enter
    [ "$(figure '[.units[].barcode]')" = '["A","B",null,"C"]' ]
}

@test "the date is shown, and a clock behind the job's records burns nothing" {
    new lot 1..9
    run -0 lutc batch run lot --device sim:tray --yes --count 1
    [[ $output =~ date\ +2[0-9]{3}-[0-9]{2}-[0-9]{2} ]]
    for table in attempts jobs; do
        sqlite3 lutc.db "DROP TRIGGER ${table}_never_change;
            UPDATE $table SET time_ms = time_ms + 86400000"
        run -2 lutc batch run lot --device sim:new --yes --count 1 --confirm-date 2025-01-01
        run -1 lutc batch run lot --device sim:new --yes --count 1
        contains "$output" "set the clock"
        [ ! -e new ]
        lutc batch run lot --device sim:tray --yes --count 1 --confirm-date "$(date +%F)"
        [ $table = jobs ] || lutc batch run lot --device sim:tray --yes --count 1
    done
}

@test "an assumed chip is in the plan, the ledger and every report" {
    new lot 1..9
    lutc batch split lot a.db --count 1
    lutc batch run lot --device sim:tray --yes --count 1
    run -1 lutc batch run lot --device sim:a.sim,sister --yes --db a.db
    run -0 lutc batch run lot --device sim:a.sim,sister --yes --db a.db --assume-chip
    contains "$output" "assumed, not tested"
    lutc batch merge a.db
    [ "$(figure '[.summary.chip_assumed, .units[].chip_assumed]')" = "[1,false,false,true]" ]
    [ "$(lutc batch report lot --format csv | sed 's/.*,//' | xargs)" = "chip_assumed false false true" ]
    for options in "--format text" "--format html" "--id LOT0000009"; do
        # shellcheck disable=SC2086 # several words
        [ "$(lutc batch report lot $options | grep -c '(chip assumed)')" = 1 ]
    done
    new always 11..19 --assume-chip
    contains "$(lutc batch run always --device sim:b.sim,sister --yes)" "(chip assumed)"
    run -3 lutc batch run always --device sim:c.sim,no-panel --yes
}

@test "CSV keeps IDs and barcodes as text, and reads back as a list" {
    printf 'id\n0000000042\n12345E6789\n2026-01-02\n+000000042\n1;=3456789\nLOT0000001\n' >ids.csv
    list() { lutc batch new lot --panel GDEY0213B74H --accept-inferred --ids "$@" --json; }
    hash=$(list ids.csv | jq .job.sha256)
    echo 12345678901234567890 | lutc batch run lot --device sim:tray --yes --wait barcode
    lutc batch run lot --device sim:tray --yes
    lutc batch report lot -o lot.csv
    [ "$(sqlite3 :memory: '.import --csv lot.csv t' 'SELECT id, barcode FROM t LIMIT 2')" = \
        '="0000000042"|="12345678901234567890"'$'\n''="12345E6789"|' ]
    [ "$(list lot.csv --db whole.db | jq .job.sha256)" = "$hash" ]
    cut -d, -f1,2 lot.csv >column.csv
    [ "$(list column.csv --db column.db | jq .job.sha256)" = "$hash" ]
}

@test "reports keep users' text as text, and mark virtual units" {
    new lot 1..9
    printf '=1+1\n-2,"x";@SUM(A1)\n<script>\n' |
        lutc batch run lot --device sim:tray --yes --wait barcode --operator ' +op1'
    lutc batch report lot -o lot.csv
    [ "$(sqlite3 :memory: '.import --csv lot.csv t' 'SELECT barcode, operator, virtual FROM t')" = \
        "$(printf "%s|' +op1|true\n" "'=1+1" "'-2,\"x\";'@SUM(A1)" "<script>")" ]
    lutc batch report lot -o lot.html
    lacks "$(cat lot.html)" "<script>"
    [ "$(grep -c 'PASS (virtual)' lot.html)" = 3 ]
    [ "$(lutc batch report lot | grep -c '(virtual)')" = 3 ]
    run -2 lutc batch report lot -o lutc.db
    run -2 lutc batch report lot -o /dev/full
    run ! sqlite3 lutc.db "DELETE FROM outcomes"
}
