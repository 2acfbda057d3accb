namespace Byway.Tests;

public class ForbiddenCommandTests
{
    private const string Block = "source,target,weight\ns,j,1\nj,t,1\nj,p,2\np,q,2\nq,j,2\n";

    [Theory]
    [InlineData("--forbidden", "s,j,t\n")]
    [InlineData("--forbidden", "\uFEFF# a left turn\r\n\r\ns  j\tt\r\n")]
    [InlineData("--forbidden", "\"s\", j ,t,,\n")]
    [InlineData("--forbidden-edges", "1 2\n")]
    [InlineData("--forbidden-edges", "s:j,j:t")]
    public void Bans_are_read_however_they_are_spelt(string option, string bans) =>
        Assert.Equal("[\"s\",\"j\",\"p\",\"q\",\"j\",\"t\"]", Run("path", option, bans, "--json").Field("nodes"));

    [Fact]
    public void An_unknown_name_is_refused_with_its_line() =>
        Assert.Matches(@"bans\.txt:2: .*nowhere", Run("path", "--forbidden", "s,j,t\ns,nowhere\n").Errors);

    [Fact]
    public void A_ban_that_cannot_be_driven_is_noted() =>
        Assert.Matches(@"cannot be driven.*bans\.txt:1", Run("path", "--forbidden", "s,t\n").Errors);

    [Theory]
    [InlineData("kpaths", "--count", "2")]
    [InlineData("game", "--allow-stranding")]
    [InlineData("route", "--hops", "1", "--allow-stranding")]
    [InlineData("route", "--failures", "2", "--allow-stranding")]
    [InlineData("route", "--greedy")]
    [InlineData("route", "--fail", "nodes")]
    [InlineData("replace", "--failures", "2")]
    [InlineData("vital", "--failures", "2")]
    public void Every_question_about_a_trip_goes_round_the_block(string command, params string[] options) =>
        Assert.Contains(
            """["s","j","p","q","j","t"]""",
            Run(command, "--forbidden", "s,j,t\n", [.. options, "--json"]).Output
        );

    [Fact]
    public void An_oracle_is_asked_until_it_accepts()
    {
        const string Oracle =
            """while read -r route; do case "$route" in *'"s","j","t"'*) echo "nodes 0 2";; *) echo ok;; esac; done""";
        var run = CliRun.WithInput(Block, "path", "-", "--from", "s", "--to", "t", "--oracle", Oracle, "--json");
        Assert.Equal(("8", "2"), (run.Field("length"), run.Field("queries")));
        Assert.Equal(
            "5",
            CliRun.WithInput(Block, "path", "-", "--from", "s", "--oracle", Oracle, "--json").Field("queries")
        );
    }

    [Theory]
    [InlineData("exit 7", "exit code 7")]
    [InlineData("read -r route; echo maybe", "\"maybe\"")]
    [InlineData("read -r route; echo edges 1 9", "edges 1 to 9")]
    [InlineData("sleep 10000", "no answer to route 1 within 1 s")]
    public void An_oracle_that_dies_stalls_or_talks_nonsense_is_an_error(string oracle, string cause)
    {
        var run = CliRun.WithInput(
            Block,
            "path",
            "-",
            "--from",
            "s",
            "--to",
            "t",
            "--oracle",
            oracle,
            "--oracle-timeout",
            oracle == "sleep 10000" ? "1" : "60"
        );
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Errors, StringComparison.Ordinal);
    }

    private static CliRun Run(string command, string option, string bans, params string[] more)
    {
        using var folder = new TempFolder();
        return CliRun.WithInput(
            Block,
            [command, "-", "--from", "s", "--to", "t", option, folder.Write("bans.txt", bans), .. more]
        );
    }
}
