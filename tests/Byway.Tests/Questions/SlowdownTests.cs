using System.Globalization;

namespace Byway.Tests;

/// <summary>Slow edges must give what a file with those weights gives.</summary>
public sealed class SlowdownTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("path - --from 0")]
    [InlineData("route - --from 0 --to 1")]
    [InlineData("route - --from 0 --to 1 --no-u-turns")]
    [InlineData("table - --to 1 --fail nodes")]
    [InlineData("replace - --from 0 --to 1")]
    [InlineData("kpaths - --from 0 --to 1 --count 4")]
    [InlineData("critical -")]
    [InlineData("apsp -")]
    [InlineData("recover - --from 0 --to 1 --first cost --upper cost --changes 1")]
    public void The_answer_is_that_of_the_edited_file(string command)
    {
        int changed = 0;
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            var edges = Enumerable
                .Range(0, 14)
                .Select(i => (From: i < 6 ? i : random.Next(6), To: random.Next(6), Cost: random.Next(40) / 4m))
                .ToArray();
            int[] slow = random.GetItems([.. Enumerable.Range(0, edges.Length)], 5);
            decimal factor = random.GetItems([0.5m, 1.01m, 3m, 250m], 1)[0];

            string File(Func<int, decimal> factorOf) =>
                "id,from,to,cost,directed\n"
                + string.Concat(
                    edges.Select(
                        (edge, i) =>
                            string.Create(
                                CultureInfo.InvariantCulture,
                                $"e{i},{edge.From},{edge.To},{edge.Cost * factorOf(i):0.0000},{i % 2}\n"
                            )
                    )
                );

            string ids = string.Join(',', slow.Select(edge => $"e{edge}"));
            string options = string.Create(CultureInfo.InvariantCulture, $"--slow {ids} --slow-factor {factor}");
            var slowed = CliRun.On(File(_ => 1), $"{command} --json {options}");
            var edited = CliRun.On(File(edge => slow.Contains(edge) ? factor : 1), $"{command} --json");

            Assert.Equal((edited.ExitCode, edited.Output), (slowed.ExitCode, slowed.Output));
            changed += slowed.Output == CliRun.On(File(_ => 1), $"{command} --json").Output ? 0 : 1;
        }
        Assert.InRange(changed, 8, 40);
    }

    [Fact]
    public void Bans_still_hold_and_the_summary_names_the_edges()
    {
        const string Square = "id,from,to,cost\nsa,s,a,1\nat,a,t,1\nsb,s,b,2\nbt,b,t,2\nst,s,t,9\n";
        string bans = _folder.Write("bans.txt", "s a t\n");
        var run = CliRun.On(Square, $"path - --from s --to t --forbidden {bans} --slow bt --slow-factor 1.5");

        Assert.Contains("s -> b -> t", run.Output);
        Assert.Contains(": 5", run.Output);
        Assert.Contains("Slowed by a factor of 1.5: bt.", run.Output);
    }

    [Theory]
    [InlineData("--slow 1", "--slow needs --slow-factor.")]
    [InlineData("--slow-factor 2", "--slow-factor needs --slow.")]
    [InlineData("--slow 1 --slow-factor 0", "above 0")]
    [InlineData("--slow 1 --slow-factor inf", "finite")]
    [InlineData("--slow 1 --slow-factor 1e9000", "edge 1 (a -> b): weight")]
    public void What_cannot_be_meant_is_refused(string options, string message)
    {
        var run = CliRun.On("from,to\na,b\nb,c\nc,a\n", $"path - --from a {options}");
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Errors);
    }
}
