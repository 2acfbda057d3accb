using System.Runtime.InteropServices;
using System.Text;
using Byway.Graphs;

namespace Byway.Tests;

public sealed class ApspCommandTests : IDisposable
{
    private const string Line = "source,target,weight\na_1,\"b,2\",0.1\n\"b,2\",c,0.2\n";
    private const string Ring = "source,target,weight\nx,y,1\ny,z,2\nz,x,-2\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("dense")]
    [InlineData("sparse")]
    public void The_matrix_is_exact_and_names_its_method_and_device(string method)
    {
        var run = CliRun.On(Line, $"apsp - --method {method} --json");
        Assert.Equal("[[0,0.1,0.3],[null,0,0.2],[null,null,0]]", run.Field("matrix"));
        Assert.Equal(
            ("""["a_1","b,2","c"]""", $"\"{method}\"", "\"cpu\""),
            (run.Field("nodes"), run.Field("method"), run.Field("device"))
        );
    }

    [Fact]
    public void A_person_sees_the_figures_first_and_then_the_corner()
    {
        string text = CliRun.On(Line, "apsp -").Output;
        Assert.StartsWith(
            "3 of 6 ordered pairs of different nodes have a route.\n"
                + "Distances run from 0.1 to 0.3, and add up to 0.6.\n",
            text,
            StringComparison.Ordinal
        );
        Assert.Matches(@"on cpu(?s).*a_1 +b,2 +c\n +a_1 +0 +0\.1 +0\.3\n", text);
    }

    [Fact]
    public void Subsets_and_closures_apply()
    {
        var run = CliRun.On(Ring, "apsp - --sources z,x --targets y,z --close y:z --json");
        Assert.Equal(
            ("[[-1,0],[1,null]]", """["z","x"]""", """["y","z"]"""),
            (run.Field("matrix"), run.Field("sources"), run.Field("targets"))
        );
    }

    [Fact]
    public void A_summary_with_no_route_has_no_extremes()
    {
        var run = CliRun.On(Line, "apsp - --sources c --summary --json");
        Assert.Equal(
            ("0", "0", "null", "null"),
            (run.Field("reachable_pairs"), run.Field("sum"), run.Field("min"), run.Field("max"))
        );
    }

    [Fact]
    public void A_row_is_summed_as_plain_arithmetic_would()
    {
        var random = new Random(1);
        for (int length = 0; length < 200; length++)
        {
            int[] targets = [.. Enumerable.Range(0, length).Select(_ => random.Next(30))];
            long[] ticks =
            [
                .. targets.Select(_ =>
                    random.Next(4) == 0
                        ? Ticks.Infinite
                        : random.NextInt64(-Ticks.MaxTotal, length % 2 * Ticks.MaxTotal)
                ),
            ];
            long[] others = [.. ticks.Where((_, column) => targets[column] != 7)];
            long[] finite = [.. others.Where(cell => cell < Ticks.Infinite)];
            Assert.Equal(
                new(
                    others.Length,
                    finite.Length,
                    finite.Aggregate(Int128.Zero, (sum, cell) => sum + cell),
                    finite.Append(Ticks.Infinite).Min(),
                    finite.Append(-Ticks.Infinite).Max()
                ),
                Byway.Matrices.DistanceSummary.Of(7, targets, ticks)
            );
        }
    }

    [Fact]
    public void A_sum_beyond_64_bits_does_not_wrap()
    {
        string star =
            "source,target,weight\n"
            + string.Concat(Enumerable.Range(1, 10).Select(leaf => $"0,{leaf},50000000000000000\n"));
        Assert.Equal("10000000000000000000", CliRun.On(star, "apsp - --undirected --summary --json").Field("sum"));
    }

    [Fact]
    public void A_matrix_is_written_as_csv_and_npy()
    {
        Assert.Equal(0, CliRun.WithInput(Line, "apsp", "-", "--out", _folder.PathOf("m.csv")).ExitCode);
        Assert.Equal(
            "source,a_1,\"b,2\",c\na_1,0,0.1,0.3\n\"b,2\",inf,0,0.2\nc,inf,inf,0\n",
            File.ReadAllText(_folder.PathOf("m.csv"))
        );

        Assert.Equal(
            0,
            CliRun
                .WithInput(
                    Line,
                    "apsp",
                    "-",
                    "--targets",
                    "c,a_1",
                    "--out",
                    _folder.PathOf("m.npy"),
                    "--node-order",
                    _folder.PathOf("ids")
                )
                .ExitCode
        );
        byte[] npy = File.ReadAllBytes(_folder.PathOf("m.npy"));
        Assert.Matches(
            @"^\x93NUMPY\x01\x00v\x00\{'descr': '<f8', 'fortran_order': False, 'shape': \(3, 2\), \} +\n$",
            Encoding.Latin1.GetString(npy[..128])
        );
        Assert.Equal(
            [0.3, 0, 0.2, double.PositiveInfinity, 0, double.PositiveInfinity],
            MemoryMarshal.Cast<byte, double>(npy.AsSpan(128)).ToArray()
        );
        Assert.Equal("a_1\n\"b,2\"\nc\n", File.ReadAllText(_folder.PathOf("ids")));
    }

    [Fact]
    public void A_batch_gives_an_answer_for_each_network()
    {
        string line = _folder.Write("line.csv", Line);
        string ring = _folder.Write("ring.csv", Ring);
        var networks = CliRun.Of("apsp", line, ring, "--summary", "--json").Json["networks"]!.AsArray();
        Assert.Equal(
            [(line, "0.6", "cpu"), (ring, "3", "cpu")],
            networks.Select(one => ((string)one!["network"]!, one["sum"]!.ToJsonString(), (string)one["device"]!))
        );

        _ = CliRun.Of("apsp", line, ring, "--out", _folder.PathOf("m.csv"));
        string[] rows = File.ReadAllLines(_folder.PathOf("m.csv"));
        Assert.Equal(
            (19, "network,source,target,distance", $"{line},a_1,\"b,2\",0.1", $"{ring},z,y,-1"),
            (rows.Length, rows[0], rows[2], rows[17])
        );

        _ = CliRun.Of("apsp", line, ring, "--out", _folder.PathOf("m.npy"));
        byte[] npy = File.ReadAllBytes(_folder.PathOf("m.npy"));
        Assert.Contains("'shape': (2, 3, 3)", Encoding.Latin1.GetString(npy), StringComparison.Ordinal);
        Assert.Equal(128 + (18 * 8), npy.Length);
    }

    [Fact]
    public void A_batch_says_which_network_it_refuses()
    {
        string line = _folder.Write("line.csv", Line);
        string cyclic = _folder.Write("cyclic.csv", "source,target,weight\np,q,1\nq,p,-2\n");
        var run = CliRun.Of("apsp", line, cyclic, line);
        Assert.Equal(2, run.ExitCode);
        Assert.Matches("cyclic.csv: The network has a negative cycle.*(p -> q -> p|q -> p -> q)", run.Errors);
        Assert.Contains(
            "cyclic.csv: --sources",
            CliRun.Of("apsp", line, cyclic, "--sources", "c").Errors,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "one shape",
            CliRun
                .Of("apsp", line, _folder.Write("pair.csv", "from,to\np,q\n"), "--out", _folder.PathOf("m.npy"))
                .Errors,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("--device cuda:99", "--device")]
    [InlineData("--sumary", "apsp has no option --sumary")]
    [InlineData("--summary --out m.npy", "--summary cannot be combined with --out FILE.npy")]
    [InlineData("--node-order ids", "--node-order")]
    [InlineData("--sources ,", "takes at least one node")]
    public void Bad_usage_is_refused_by_name(string arguments, string message)
    {
        var run = CliRun.On(Line, $"apsp - {arguments}");
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, run.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void Running_out_of_time_prints_one_object_and_keeps_the_old_file()
    {
        // Finding 4e10 distances takes thousands of times the limit.
        string chain =
            "p sp 200000 199999\n"
            + string.Concat(Enumerable.Range(1, 199_999).Select(node => $"a {node} {node + 1} 1\n"));
        string[] arguments = ["apsp", "-", "--threads", "1", "--time-limit", "0.05"];
        Assert.Equal("\"time_limit\"", CliRun.WithInput(chain, [.. arguments, "--summary", "--json"]).Field("status"));
        Assert.Equal("\"time_limit\"", CliRun.On(Line, "apsp - --time-limit 0 --json").Field("status"));
        string file = _folder.Write("m.csv", "old");
        Assert.Equal(3, CliRun.WithInput(chain, [.. arguments, "--out", file]).ExitCode);
        Assert.Equal("old", File.ReadAllText(file));
    }

    [Fact]
    public void Devices_lists_the_processor_and_checks_it()
    {
        Assert.Equal("cpu", (string)CliRun.Of("devices", "--json").Json["devices"]![0]!["device"]!);
        var run = CliRun.Of("devices", "--check", "--device", "cpu", "--type", "int32", "--size", "1024", "--json");
        // Boost's Floyd-Warshall gives this sum for the same matrix.
        Assert.Equal((0, 11216092), (run.ExitCode, (long)run.Json["checks"]![0]!["checksum"]!));
    }
}
