using System.IO.Compression;
using System.Text;
using Byway.Formats;
using Byway.Questions;

namespace Byway.Tests;

/// <summary>The rules of GTFS, each on a feed in which A to C takes a change at B.</summary>
public sealed class FeedTests : IDisposable
{
    private const string Transfers =
        "from_stop_id,to_stop_id,transfer_type,min_transfer_time,from_route_id,to_route_id,from_trip_id,to_trip_id\n";

    private const string Times =
        "trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type,drop_off_type\n";
    private const string First = "in,8:00:00,8:00:00,A,1\nin,8:10:00,8:10:00,B1,2\n";
    private const string Tight = "tight,8:11:00,8:11:00,B2,1\ntight,8:20:00,8:20:00,C,2\n";
    private const string Later =
        "next,8:30:00,8:30:00,B2,1\nnext,8:40:00,8:40:00,C,2\n"
        + "last,9:30:00,9:30:00,B2,1\nlast,9:40:00,9:40:00,C,2\n";

    private readonly TempFolder _folder = new();

    public FeedTests()
    {
        Write("agency", "agency_name,agency_timezone\nSynthetic,Europe/Rome");
        Write(
            "stops",
            "stop_id,stop_name,stop_lat,stop_lon,location_type,parent_station\nA,Abbey,41,12\nB,Bridge,41.1,12,1\n"
                + "B1,,,,0,B\nB2,,,,0,B\nC,Castle,41.4,12\nD,Castle Gate,41.402,12\nE,Twin,42,12\nF,Twin,43,12"
        );
        Write("routes", "route_id,route_short_name,route_type\nr,1,3\ns,2,0");
        Write("trips", "route_id,service_id,trip_id\nr,S,in\ns,S,tight\ns,S,next\ns,S,last\ns,S,other");
        Write(
            "calendar",
            "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\n"
                + "S,0,0,1,0,0,1,1,20250101,20251231"
        );
        Write("stop_times", Times + First + Tight + Later);
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("", "08:40 09:40")]
    [InlineData("B,B,2,60", "08:20 08:40")]
    [InlineData("B,B,2,61", "08:40 09:40")]
    [InlineData("B,B,,", "08:40 09:40")]
    [InlineData("B1,B2,1\nB,B,3", "08:20 08:40")]
    [InlineData("B,B,3", "none")]
    [InlineData("B,B,3\nB,B,1,,r,s", "08:20 08:40")]
    [InlineData("B,B,1,,s,r", "08:40 09:40")]
    [InlineData("B,B,3,,,,,tight\nB,B,1,,r,s", "08:40 09:40")]
    [InlineData(",,4,,,,in,tight", "08:20 08:20")]
    [InlineData(",,5,,,,in,tight", "08:40 09:40")]
    public void Transfers_go_by_the_most_particular_row(string rows, string arrivals)
    {
        Write("transfers", Transfers + rows);
        Assert.Equal(arrivals, Arrivals("--at 08:00"));
    }

    [Theory]
    [InlineData("", "08:20 08:20")]
    [InlineData(",,5,,,,in,tight", "08:40 09:40")]
    public void The_trips_of_a_block_are_one_vehicle(string rows, string arrivals)
    {
        Write("transfers", Transfers + rows);
        Write("trips", "route_id,service_id,trip_id,block_id\nr,S,in,7\ns,S,tight,7\ns,S,next\ns,S,last");
        Write("stop_times", Times + First + Tight.Replace("B2", "B1", StringComparison.Ordinal) + Later);
        Assert.Equal(arrivals, Arrivals("--at 08:00"));
    }

    [Theory]
    [InlineData("other,8:00:00,8:00:00,A,5\nother,,,B1,7\nother,8:40:00,8:40:00,C,9", "--to B", "08:10 08:10")]
    [InlineData("other,8:40,8:40,C,10\nother,8:00,8:00,A,9", "--to C", "08:40 08:40")]
    [InlineData("other,8:00:00,8:00:00,A,1,1,0\nother,8:40:00,8:40:00,C,2", "--to C", "none")]
    [InlineData("other,8:00:00,8:00:00,A,1\nother,8:40:00,8:40:00,C,2,0,1", "--to C", "none")]
    [InlineData("other,8:00:00,8:00:00,A,1,2,0\nother,8:40:00,8:40:00,C,2,0,3", "--to C", "08:40 08:40")]
    [InlineData("other,8:00:00,8:00:00,A,1\nother,8:40:00,8:40:00,D,2", "--to @41.402,12", "08:40 08:40")]
    [InlineData("other,8:00:00,8:00:00,A,1\nother,8:40:00,8:40:00,D,2\n" + Later, "--to C", "08:45 08:45")]
    [InlineData("other,8:00:00,8:00:00,A,1\nother,8:40:00,8:40:00,D,2\n" + Later, "--to C --walk 200", "none")]
    public void Stop_times_say_where_and_when_one_may_ride(string rows, string options, string arrivals)
    {
        Write("stop_times", Times + rows);
        Assert.Equal(arrivals, Arrivals($"--at 08:00 {options}"));
    }

    [Theory]
    [InlineData("08:12:00,09:00:00,600", "08:21 08:31")]
    [InlineData("08:12:00,08:22:00,600", "08:21 08:40")]
    public void A_trip_with_a_headway_starts_at_each_before_the_end(string period, string arrivals)
    {
        Write("frequencies", $"trip_id,start_time,end_time,headway_secs\ntight,{period}");
        Assert.Equal(arrivals, Arrivals("--at 08:00"));
    }

    // On 30 March the clocks skip from 2:00 to 3:00, and on 26 October they go back from 3:00 to 2:00.
    [Theory]
    [InlineData("25:00", "2025-03-13", "00:30", "2025-03-13T01:00:00+01:00")]
    [InlineData("49:00", "2025-03-14", "00:30", "2025-03-14T01:00:00+01:00")]
    [InlineData("06:00", "2025-03-11", "23:00", "2025-03-12T06:00:00+01:00")]
    [InlineData("27:00", "2025-03-30", "00:30", "2025-03-30T04:00:00+02:00")]
    [InlineData("00:30", "2025-03-29", "23:00", "2025-03-29T23:30:00+01:00")]
    [InlineData("08:00", "2025-03-30", "07:59", "2025-03-30T08:00:00+02:00")]
    [InlineData("27:30", "2025-10-26", "00:30", "2025-10-26T02:30:00+01:00")]
    [InlineData("08:00", "2025-10-26", "08:00", "2025-10-26T08:00:00+01:00")]
    public void Times_count_from_twelve_hours_before_noon(string time, string date, string at, string departure)
    {
        Write("stop_times", $"{Times}in,{time}:00,{time}:00,A,1\nin,{time}:30,{time}:30,C,2");
        Assert.Equal(departure, (string?)Ask($"--date {date} --at {at}").Json["departure"]);
    }

    [Theory]
    [InlineData("S,20250312,2", "2025-03-12", "none")]
    [InlineData("S,20250313,1", "2025-03-13", "08:40 09:40")]
    [InlineData("S,20260601,1", "2026-06-01", "08:40 09:40")]
    public void Exceptions_overrule_the_week(string row, string date, string arrivals)
    {
        Write("calendar_dates", $"service_id,date,exception_type\n{row}");
        Assert.Equal(arrivals, Arrivals($"--date {date} --at 08:00"));
    }

    [Theory]
    [InlineData("--at 08:00 --safe-after 18", 0, "optimal 08:40")]
    [InlineData("--at 08:00 --safe-after 18.1", 0, "optimal 09:40")]
    [InlineData("--at 08:00 --failures 2", 0, "no_guarantee ")]
    [InlineData("--at 08:00 --miss any", 0, "no_guarantee ")]
    [InlineData("--arrive-by 09:40", 0, "optimal 09:40")]
    [InlineData("--arrive-by 09:39", 1, "infeasible 09:40")]
    [InlineData("--arrive-by 08:39", 1, "unreachable ")]
    public void The_status_says_what_is_guaranteed(string options, int code, string expected)
    {
        var run = Ask(options);
        Assert.Equal(
            (code, expected),
            (run.ExitCode, $"{run.Json["status"]} {((string?)run.Json["worst_arrival"])?[11..16]}")
        );
    }

    [Theory]
    [InlineData(
        "other,8:00:00,8:00:00,A,1\nother,7:59:00,7:59:00,C,2",
        "stop_times.txt:3: a trip",
        "07:59:00 after 08:00:00"
    )]
    [InlineData("other,23:59:00,23:59:00,A,1\nother,0:05:00,0:05:00,C,2", "stop_times.txt:3: a trip", "go on from 24")]
    [InlineData(
        "other,8:00:00,8:00:00,A,1\nother,8:05:00,8:05:00,C,1",
        "stop_times.txt:3: a trip",
        "same stop_sequence"
    )]
    [InlineData("other,8:00:00,8:00:00,A,1\nother,,,C,2", "stop_times.txt:3: a trip", "last stop has no time")]
    [InlineData("in,8:05:00,8:05:00,Z,3\nin,8:06:00,8:06:00,Y,4", "stop_times.txt:2: 2 stop times", "\"Z\"")]
    [InlineData("ghost,8:05:00,8:05:00,A,3", "stop_times.txt:2: a stop time", "no such trip_id")]
    public void What_is_broken_is_left_out_and_counted(string rows, string place, string cause)
    {
        Write("stop_times", $"{Times}{rows}\n{First}{Later}");
        string errors = Ask("--at 08:00").Errors;

        Assert.Equal("08:40 09:40", Arrivals("--at 08:00"));
        Assert.Contains(place, errors, StringComparison.Ordinal);
        Assert.Contains(cause, errors, StringComparison.Ordinal);
        Assert.Contains(CliRun.Of("info", _folder.Root, "--json").Json["left_out"]!.AsArray(), entry =>
            place.StartsWith(Path.GetFileName((string)entry!["first"]!), StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("--at 08:00 --date 2026-02-01", "covers 2025-01-01 to 2025-12-31")]
    [InlineData(
        "--at 08:00 --to twin",
        "2 stations are called \"twin\". Give the id of one:\n  E: Twin at @42.0000,12.0000, on 2"
    )]
    [InlineData("--at 08:00 --to Castel", "Did you mean \"Castle\"?")]
    [InlineData("--at 08:00 --to @12,41", "the latitude first")]
    [InlineData("--at 8h", "a time from 00:00 to 23:59")]
    [InlineData("--failures 1", "needs --at or --arrive-by")]
    public void A_question_that_cannot_be_answered_says_why(string options, string cause)
    {
        Write("stop_times", $"{Times}{First}{Later}other,8:00:00,8:00:00,E,1\nother,9:00:00,9:00:00,F,2");
        var run = Ask(options);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("stop_times", Times + "in,8:61:00,8:61:00,A,1", "stop_times.txt:2: arrival_time must be a time")]
    [InlineData("stop_times", "trip_id,stop_id\nin,A", "it has no column stop_sequence")]
    [InlineData("stops", "stop_id,stop_lat,stop_lon\nA,412,12", "stops.txt:2: stop_lat must be a number of degrees")]
    [InlineData(
        "calendar_dates",
        "service_id,date,exception_type\nS,3/12/2025,1",
        "calendar_dates.txt:2: date must be"
    )]
    public void A_cell_that_cannot_be_read_is_an_error(string file, string text, string cause)
    {
        Write(file, text);
        var error = Assert.Throws<NetworkFormatException>(() => Feed.Load(_folder.Root));
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--at 08:00", "trips.txt:6: a trip was left out because it has no stop times")]
    [InlineData("--at 08:00 --to E", "Nobody can board or alight at Twin")]
    [InlineData("--at 10:00 --date 2025-12-31", "The feed ends on 2025-12-31")]
    public void A_note_says_what_the_answer_lacks(string options, string note) =>
        Assert.Contains(note, Ask(options).Errors, StringComparison.Ordinal);

    [Fact]
    public void An_id_may_start_with_a_comment_mark()
    {
        foreach (string file in Directory.GetFiles(_folder.Root))
            File.WriteAllText(file, File.ReadAllText(file).Replace("next", "##next", StringComparison.Ordinal));
        Assert.Equal("08:40 09:40", Arrivals("--at 08:00"));
    }

    [Fact]
    public void A_stop_that_is_passed_through_is_neither_counted_nor_walked_to()
    {
        Write("stop_times", $"{Times}in,8:00,8:00,A,1\nin,8:30,8:30,D,2,1,1\nin,8:40,8:40,C,3");
        string[] trip = ["--from", "A", "--to", "@41.402,12", "--date", "2025-03-12", "--at", "08:00", "--walk", "10"];
        string summary = CliRun.Of(["journey", _folder.Root, .. trip]).Output;

        Assert.Contains("towards Castle, 1 stop\n", summary, StringComparison.Ordinal);
        Assert.Contains("arrive at 08:44", summary, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--date 2025-01-01 --arrive-by 07:00", "06:05 06:55")]
    [InlineData("--date 2025-03-12 --at 06:10 --miss any", "06:30 07:45")]
    [InlineData("--date 2025-03-12 --at 06:10 --miss any --safe-after 10", "06:20 07:45")]
    public void A_journey_sets_out_as_late_as_it_can_and_keeps_its_deadline(string options, string times)
    {
        string[] trip = [Repository.PathOf("datasets/fjord-transit"), "--from", "City", "--to", "HEAD", "--json"];
        var json = CliRun.Of(["journey", .. trip, .. options.Split(' ')]).Json;
        Assert.Equal(times, $"{((string)json["departure"]!)[11..16]} {((string)json["arrival"]!)[11..16]}");
    }

    [Fact]
    public void A_zipped_folder_of_files_from_a_spreadsheet_reads_as_the_clean_one()
    {
        string clean = Ask("--at 08:00").Output;
        string zip = Zipped(text => "\uFEFF" + text.Replace(',', ';').ReplaceLineEndings("\r\n") + "\r\n\r\n");
        var request = new Request(JourneyQuestion.Question, Feed.Load(zip))
            .With(JourneyQuestion.Origin, "abbey")
            .With(JourneyQuestion.Destination, "C")
            .With(JourneyQuestion.Date, new DateOnly(2025, 3, 12))
            .With(JourneyQuestion.At, new TimeOnly(8, 0));
        using var json = new MemoryStream();
        request.Ask().Write(".json", json);

        Assert.Equal(clean, Encoding.UTF8.GetString(json.ToArray()));
        Assert.Contains(
            "GTFS timetable",
            CliRun.Of("path", zip, "--from", "A", "--to", "C").Errors,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_damaged_or_swollen_archive_is_refused()
    {
        string zip = Zipped(text => text, CompressionLevel.NoCompression);
        byte[] bytes = File.ReadAllBytes(zip);
        bytes[bytes.AsSpan().IndexOf("9:40:00"u8) + 2] = (byte)'3';
        File.WriteAllBytes(zip, bytes);
        Assert.Contains(
            "damaged",
            Assert.Throws<NetworkFormatException>(() => Feed.Load(zip)).Message,
            StringComparison.Ordinal
        );

        zip = Zipped(text => text + new string('\n', 8 << 20));
        Assert.Contains(
            "200 times",
            Assert.Throws<NetworkFormatException>(() => Feed.Load(zip)).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("--from", "A")]
    [InlineData("--from", "@41.001,12")]
    [InlineData("--failures", "1")]
    public void Every_file_is_written_and_names_stay_text(string option, string value)
    {
        Write(
            "stops",
            File.ReadAllText(_folder.PathOf("stops.txt")).Replace("Castle,", "=<b>Keep,", StringComparison.Ordinal)
        );
        string Written(string name)
        {
            string path = _folder.PathOf(name);
            var run = CliRun.Of(
                "journey",
                _folder.Root,
                option,
                value,
                "--to",
                "C",
                "--date",
                "2025-03-12",
                "--at",
                "7:50",
                "--out",
                path
            );
            Assert.True(run.ExitCode == 0, run.Errors);
            return File.ReadAllText(path);
        }

        Assert.Contains(",'=<b>Keep,", Written("out.csv"), StringComparison.Ordinal);
        Assert.Contains("[12,41.4]", Written("out.geojson"), StringComparison.Ordinal);
        Assert.Contains("=&lt;b&gt;Keep", Written("out.html"), StringComparison.Ordinal);
    }

    private void Write(string file, string text) => _folder.Write($"{file}.txt", text);

    private string Zipped(Func<string, string> change, CompressionLevel level = CompressionLevel.Optimal)
    {
        string path = _folder.PathOf("feed.zip");
        using var archive = new ZipArchive(File.Create(path), ZipArchiveMode.Create);
        foreach (string file in Directory.GetFiles(_folder.Root, "*.txt"))
        {
            using var entry = new StreamWriter(archive.CreateEntry($"feed/{Path.GetFileName(file)}", level).Open());
            entry.Write(change(File.ReadAllText(file)));
        }
        return path;
    }

    private CliRun Ask(string options)
    {
        string[] given = options.Split(' ');
        string[][] usual =
        [
            ["--from", "A"],
            ["--to", "C"],
            ["--date", "2025-03-12"],
        ];
        return CliRun.Of([
            "journey",
            _folder.Root,
            "--json",
            .. given,
            .. usual.Where(pair => !given.Contains(pair[0])).SelectMany(pair => pair),
        ]);
    }

    /// <summary>The earliest arrival, and the best worst one.</summary>
    private string Arrivals(string options)
    {
        var run = Ask(options);
        Assert.True(run.ExitCode < 2, run.Errors);
        var json = run.Json;
        return run.ExitCode == 1
            ? "none"
            : $"{((string?)json["shortest"]!["arrival"])?[11..16]} {((string?)json["worst_arrival"])?[11..16]}";
    }
}
