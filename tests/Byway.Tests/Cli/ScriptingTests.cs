using System.Text;
using Byway.Cli;

namespace Byway.Tests;

/// <summary>
/// What scripts do by accident: unset variables, options that have no effect, and streams that take nothing.
/// </summary>
public class ScriptingTests
{
    private const string Square = "from,to\ns,a\na,t\ns,b\nb,t\n";

    [Theory]
    [InlineData("apsp - --out unwritten.npy --node-order ", "--node-order was given an empty name.")]
    [InlineData("critical - --demand ", "--demand was given an empty name.")]
    [InlineData("path - --from s --forbidden ", "--forbidden was given an empty name.")]
    [InlineData("info ", "NETWORK was given an empty name.")]
    [InlineData(
        "critical - --limit 1 --candidates ",
        "--candidates takes at least one edge or node, not an empty list."
    )]
    [InlineData("path - --from s --oracle-timeout 1", "--oracle-timeout needs --oracle.")]
    [InlineData(
        "path absent.csv --from s --out map.geojson",
        "--out FILE.geojson needs --to. Write a .csv or .json file."
    )]
    public void An_option_that_cannot_take_effect_is_refused_by_name(string arguments, string message)
    {
        var run = CliRun.On(Square, arguments);
        Assert.Equal((2, message), (run.ExitCode, run.Errors.Trim()));
    }

    [Theory]
    [InlineData("path - --from s --deadline 3", "path has no option --deadline. It belongs to route.")]
    [InlineData("path --deadline=3 - --from s", "path has no option --deadline. It belongs to route.")]
    [InlineData("apsp - --greedy", "apsp has no option --greedy. It belongs to route.")]
    [InlineData("info - --wieght km", "info has no option --wieght. Did you mean \"--weight\"?")]
    [InlineData("rotue -", "There is no command \"rotue\". Did you mean \"route\"?")]
    public void An_unknown_word_is_explained_once(string arguments, string message)
    {
        var run = CliRun.On(Square, arguments);
        Assert.Equal((2, message), (run.ExitCode, run.Errors.Split('\n')[0]));
        Assert.StartsWith("See byway", run.Errors.Split('\n')[1]);
    }

    [Fact]
    public void Advice_names_options_as_the_caller_spells_them()
    {
        const string Doubtful = "from,to,km,minutes\ns,t,1,2\n";
        Assert.EndsWith(
            "Choose one with NetworkOptions.Weight.",
            Assert.Throws<Byway.Formats.NetworkFormatException>(() => Networks.Read(Doubtful).Graph).Message
        );
        Assert.Contains("Choose one with --weight.", CliRun.On(Doubtful, "path - --from s").Errors);
        Assert.Contains("Choose one with --weight.", CliRun.On(Doubtful, "info -").Output);
        var noted = CliRun.On("from,to,lanes\ns,t,2\n", "info - --json");
        Assert.All([noted.Errors, noted.Field("notes")], text => Assert.Contains("Choose with --weight: lanes", text));
    }

    [Theory]
    [InlineData("route - --from s --to t --safe 1 --fail nodes", true)]
    [InlineData("vital - --from s --to t --safe 1 --fail nodes", true)]
    [InlineData("critical - --safe 1 --fail nodes", true)]
    [InlineData("route - --from s --to t --safe 1 --fail edges", false)]
    [InlineData("route - --from s --to t --fail nodes", false)]
    public void Safe_edges_are_said_not_to_protect_nodes(string arguments, bool isNoted)
    {
        var run = CliRun.On(Square, arguments);
        Assert.Equal(
            (0, isNoted),
            (run.ExitCode, run.Errors.Contains("--safe has no effect", StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData("path - --from s --to t", 0)]
    [InlineData("path - --from s --to nowhere", 2)]
    [InlineData("path --nonsense", 2)]
    public void The_exit_code_stands_when_standard_error_is_full(string arguments, int exitCode)
    {
        using var input = new MemoryStream(Encoding.UTF8.GetBytes(Square));
        using var output = new MemoryStream();
        using var errors = new FullWriter();
        Assert.Equal(
            exitCode,
            Byway.Cli.Cli.Run(arguments.Split(' '), new Terminal(input, output, errors, ShowsProgress: false))
        );
    }

    [Fact]
    public void Help_that_cannot_be_written_is_a_plain_error()
    {
        using var output = new FullStream();
        using var errors = new StringWriter();
        int exitCode = Byway.Cli.Cli.Run(["--help"], new Terminal(Stream.Null, output, errors, ShowsProgress: false));
        Assert.Equal((2, "Full."), (exitCode, errors.ToString().Trim()));
    }

    private sealed class FullWriter : TextWriter
    {
        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value) => throw new IOException("Full.");
    }

    private sealed class FullStream : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count) => throw new IOException("Full.");
    }
}
