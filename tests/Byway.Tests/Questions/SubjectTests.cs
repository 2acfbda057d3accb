using System.Text;
using Byway.Cli;
using Byway.Questions;

namespace Byway.Tests;

/// <summary>A question about a timetable gets checking, a command and the writers, with no network anywhere.</summary>
public class SubjectTests
{
    private static readonly Parameter<int> Stop = new(
        "stop",
        new Syntax<int>(ParameterKind.Node, "STOP", "one stop")
        {
            Resolve = names => Array.IndexOf(((Timetable)names.Request.Subject!).Stops, names.Texts[0]),
            Accepts = stop => stop >= 0,
        },
        "Where to wait."
    );

    private static readonly Question Departures = new("departures", "When does something leave?")
    {
        Subject = new SubjectKind("TIMETABLE", "Stops and minutes.", [], (_, _, content) => Timetable.Read(content!)),
        Needs = [Stop],
        Files = [".csv", ".json"],
        Solve = request =>
        {
            var calls = ((Timetable)request.Subject!).Calls.Where(call => call.Stop == request.Get(Stop));
            var table = new Table<Call>(request, calls)
                .Add("stop", Holds.Node, call => call.Stop)
                .Add("minute", Holds.Count, call => call.Minute);
            return new Answer(request).AddRows("rows", table);
        },
    };

    private static MemoryStream Content => new("Harbour 5\nCastle 12\nHarbour 35"u8.ToArray());

    [Fact]
    public void A_library_reads_columns_and_files()
    {
        var answer = new Request(Departures, Timetable.Read(Content)).With("stop", "Harbour").Ask();
        using var csv = new MemoryStream();
        answer.Write(".csv", csv);

        Assert.Equal([5, 35], answer["minute"].ToIndices());
        Assert.Equal("stop,minute\nHarbour,5\nHarbour,35\n", Encoding.UTF8.GetString(csv.ToArray()));
    }

    [Fact]
    public void Its_parameters_are_checked()
    {
        var request = new Request(Departures, Timetable.Read(Content));
        Assert.Equal("departures needs stop.", Assert.Throws<Refusal>(request.Ask).Message);
        Assert.Throws<Refusal>(() => request.With(Trips.ClosedEdges, [0]));
    }

    [Fact]
    public void It_is_a_command()
    {
        var command = new QuestionCommand(Departures);
        using var output = new MemoryStream();
        var terminal = new Terminal(Content, output, TextWriter.Null, ShowsProgress: false);

        Assert.Equal(0, new Invocation(command, command.Parse("- --stop Castle --json"), terminal).Run());
        Assert.Equal(
            """{"status":"optimal","rows":[{"stop":"Castle","minute":12}]}""",
            Encoding.UTF8.GetString(output.ToArray()).Trim()
        );
    }

    private readonly record struct Call(int Stop, int Minute);

    private sealed class Timetable(string[] stops, Call[] calls) : Subject
    {
        public string[] Stops => stops;

        public Call[] Calls => calls;

        public override string Name => "timetable";

        public static Timetable Read(Stream content)
        {
            using var reader = new StreamReader(content);
            string[][] rows = [.. reader.ReadToEnd().Split('\n').Select(line => line.Split(' '))];
            string[] stops = [.. rows.Select(row => row[0]).Distinct()];
            return new(
                stops,
                [.. rows.Select(row => new Call(Array.IndexOf(stops, row[0]), Syntax.WholeNumber(row[1])!.Value))]
            );
        }

        public override string IdOf(Holds kind, int index) => stops[index];
    }
}
