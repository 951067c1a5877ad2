use forewarn_formats::LogOptions;

use crate::logs_cases::read;

fn warnings(log: &str) -> Vec<String> {
    read(log, &LogOptions::default()).1
}

fn table(times: &[&str]) -> String {
    times.iter().fold("time;event\n".to_owned(), |log, time| log + time + ";run\n")
}

#[test]
fn each_way_to_write_a_time_is_ordered() {
    for [earlier, later] in [
        ["2021-02-03 10:00:00.25", "2021-02-03 10:00:00.5"],
        ["2021-02-03 10:00:00,123456788", "2021-02-03 10:00:00,123456789"],
        ["2021-10-31T02:50:00+02:00", "2021-10-31T02:10:00+01:00"],
        ["2021-02-03T12:00:00Z", "2021-02-03T08:00:00.000-0500"],
        ["2021-10-31 02:50 CEST", "2021-10-31 02:10 CET"],
        ["20210203T095959Z", "20210203T100000Z"],
        ["2020-12-31", "2021/1/1 0:01"],
        ["2020-02-29 23:00", "2020-03-01 01:00"],
        ["999999999", "1612346400"],
        ["9,5", "10"],
        ["-2", "-1"],
        ["900ms", "1s"],
        ["9:59", "10:00:00"],
        ["12:30 AM", "1:00 am"],
        ["11:59:00 AM", "1:00:00 PM"],
        ["31.01.2021 10:00", "01.02.2021 09:00"],
        ["1/31/21 10:00", "2/1/21 9:00"],
        ["01/02/2021 09:00", "01/02/2021 10:00"],
        ["30-Jan-2021 10:00", "Feb 1, 2021 9:00 AM"],
        ["Sun Jan 31 10:00:00 UTC 2021", "Mon, 01 Feb 2021 09:00:00 GMT"],
        ["Jan 31 10:00:00", "Feb 1 09:00:00"],
    ] {
        assert_eq!(warnings(&table(&[earlier, earlier, later])), [""; 0], "{earlier}");
        let expected = format!(
            "log:3: time goes back: \"{earlier}\" is before the time on line 2; \
             events are taken in the order of the file"
        );
        assert_eq!(warnings(&table(&[later, earlier])), [expected]);
    }
}

#[test]
fn the_time_is_found_in_every_layout() {
    for log in [
        "\n08:01 run\n08:00 stop\n",
        "\nrun 2024-01-02 08:01\nstop 2024-01-02 08:00\n",
        "\n[2024-01-02 08:00:00,500] run\n[2024-01-02 08:00:00,250] stop\n",
        "\n2024-01-02,08:01,run\n2024-01-02,08:00,stop\n",
        "\n1700000001,run\n1700000000,stop\n",
        "Time (s),event\n2,run\n1,stop\n",
        "time,date,event\n08:00,2024-01-02,run\n09:00,2024-01-01,stop\n",
        "no,logged,event\n1,08:01,run\n2,08:00,stop\n",
        "time,signal\n2,run\n1,stop\n",
    ] {
        assert!(matches!(&warnings(log)[..], [only] if only.starts_with("log:3: time goes back")), "{log}");
    }
    assert_eq!(warnings("value,event\n2,run\n1,stop\n"), [""; 0]);
}

#[test]
fn time_runs_within_each_case() {
    let found = warnings("case,time,event\nA,5,run\nB,1,run\nA,6,run\nB,2,run\nA,4,run\n");
    assert!(found[0].starts_with("log:6: time goes back in case \"A\": \"4\" is before the time on line 4"));
    assert_eq!(found.len(), 1);
}

#[test]
fn midnight_and_new_year_are_no_fall() {
    assert_eq!(warnings(&table(&["23:59", "00:01"])), [""; 0]);
    assert_eq!(warnings(&table(&["Dec 31 23:59:00", "Jan 1 00:01:00"])), [""; 0]);
}

#[test]
fn the_order_of_day_and_month_is_not_guessed() {
    let open = warnings(&table(&["02/01/2021", "01/02/2021"]));
    assert!(open[0].starts_with("log:3: the dates do not show the order of day and month; with the month first, "));
    assert_eq!(warnings(&table(&["02/01/2021", "01/02/2021", "13/02/2021"])), [""; 0]);
    let settled = warnings(&table(&["02/01/2021", "01/02/2021", "02/13/2021"]));
    assert_eq!(settled, ["log:3: time goes back: \"01/02/2021\" is before the time on line 2"]);
}

#[test]
fn many_falls_are_counted_and_newest_first_is_named() {
    let falling = ["9", "8", "7", "6", "5", "4", "3", "2", "1"];
    let found = warnings(&table(&falling));
    assert_eq!(found[5..], ["log:3: the log runs newest first, so its predictions are wrong; sort it oldest first"]);
    let found = warnings(&table(&[&falling[..], &["10"]].concat()));
    assert_eq!(found[5..], ["log:8: time goes back: \"3\" is before the time on line 7, and so in 2 more places"]);
}

#[test]
fn what_cannot_be_checked_says_so_once() {
    let expected = "log:2: \"soon\" cannot be read as a time, so the order of such events is not checked";
    assert_eq!(warnings(&table(&["soon", "later"])), [expected]);
    let mixed = warnings(&table(&["2021-02-03T10:00Z", "2021-02-03T09:00"]));
    assert!(mixed[0].contains("is not written like the time on line 2"));
}
