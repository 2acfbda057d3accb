using Byway.Formats;
using Byway.Native;
using Byway.Prepared;

namespace Byway.Tests;

public sealed class PreparedFileTests : IDisposable
{
    private static readonly string Source = Repository.PathOf("datasets/river-town.csv");

    private readonly TempFolder _folder = new();
    private readonly string _stored;

    public PreparedFileTests()
    {
        _stored = _folder.PathOf("town.byway");
        Assert.Equal("true", CliRun.Of("prepare", Source, "--undirected", "--out", _stored, "--json").Field("indexed"));
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("path --from Farm --to Hospital --close R4")]
    [InlineData("path --from Farm --to Hospital --weight hops")]
    [InlineData("route --from Farm --to Hospital --slow R8 --slow-factor 1.5")]
    [InlineData("table --to Hospital --no-u-turns")]
    [InlineData("apsp --sources Farm,Mill --targets School")]
    [InlineData("critical")]
    public void Every_command_answers_as_from_the_source(string command)
    {
        string[] words = [.. command.Split(' '), "--json", "--quiet"];
        var expected = CliRun.Of([words[0], Source, "--undirected", .. words[1..]]);
        Assert.Equal(0, expected.ExitCode);
        Assert.Equal(expected, CliRun.Of([words[0], _stored, .. words[1..]]));
        Assert.Equal(expected, CliRun.Of([words[0], _stored, "--undirected", .. words[1..]]));
    }

    [Fact]
    public void The_order_is_kept_also_under_another_weight_and_in_a_snapshot()
    {
        int[]? order = GraphIndex.Of(Network.Load(_stored).Graph).Order;
        var restored = Snapshot.Restore(File.ReadAllBytes(_stored));
        Assert.NotNull(order);
        Assert.Equal(order, GraphIndex.Of(Network.Load(_stored, new() { Weight = "hops" }).Graph).Order);
        Assert.Equal(order, GraphIndex.Of(restored.Graph).Order);
        Assert.Equal(File.ReadAllBytes(_stored), Snapshot.TakeWhole(restored));
    }

    [Fact]
    public void Every_cut_and_every_flipped_byte_is_refused_with_the_files_name()
    {
        byte[] bytes = File.ReadAllBytes(_stored);
        int title = "byway snapshot ".Length;
        for (int at = title; at < bytes.Length; at++)
        {
            byte[] flipped = [.. bytes];
            flipped[at] ^= 0x10;
            foreach (byte[] faulty in (byte[][])[bytes[..at], flipped])
            {
                var error = Assert.Throws<NetworkFormatException>(() =>
                    Network.Read(new MemoryStream(faulty), "x.byway")
                );
                Assert.StartsWith("x.byway: the file is cut short or damaged", error.Message, StringComparison.Ordinal);
            }
        }
    }

    [Fact]
    public void A_later_format_is_named()
    {
        byte[] bytes = File.ReadAllBytes(_stored);
        bytes["byway snapshot ".Length] = (byte)'9';
        File.WriteAllBytes(_stored, bytes);
        var run = CliRun.Of("info", _stored);
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("a later release of Byway wrote this file, in version 9", run.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--directed")]
    [InlineData("--profile=emergency")]
    [InlineData("--mode=walk")]
    [InlineData("--u-turns")]
    public void An_option_that_comes_too_late_is_refused(string option) =>
        Assert.Contains(
            "was settled when this file was prepared",
            CliRun.Of("info", _stored, option).Errors,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_network_without_an_index_is_stored_all_the_same()
    {
        string source = _folder.Write("negative.csv", "from,to,weight\na,b,-1\nb,c,3\n");
        Assert.Contains(
            "a weight is negative",
            CliRun.Of("prepare", source, "--out", _stored).Output,
            StringComparison.Ordinal
        );
        Assert.Equal("2", CliRun.Of("path", _stored, "--from", "a", "--to", "c", "--json").Field("length"));
    }

    [Fact]
    public void Pairs_keep_their_rows_whatever_else_the_table_holds()
    {
        string pairs = _folder.Write(
            "pairs.csv",
            "origin,destination,demand,cost\nMill,Mill,0,4\nFarm,Hospital,,5\nFarm,Hospital,x,6\nFarm,School,1,7\n"
        );
        string written = _folder.PathOf("out.csv");
        Assert.Equal(
            0,
            CliRun.Of("apsp", _stored, "--pairs", pairs, "--close-nodes", "School", "--out", written).ExitCode
        );
        Assert.Equal(
            ["source,target,distance", "Mill,Mill,0", "Farm,Hospital,18", "Farm,Hospital,18", "Farm,School,inf"],
            File.ReadAllLines(written)
        );
        Assert.Contains(
            "pairs.csv:3",
            CliRun.Of("apsp", _stored, "--pairs", _folder.Write("pairs.csv", "from,to\nFarm,Mill\nFarm,Moon\n")).Errors,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "is for one network",
            CliRun.Of("apsp", _stored, _stored, "--pairs", _folder.Write("pairs.csv", "from,to\nFarm,Mill\n")).Errors,
            StringComparison.Ordinal
        );
    }

    [RealDataTheory]
    [InlineData("osm/heidelberg.test.pbf")]
    [InlineData("tntp/Chicago-Sketch/ChicagoSketch_net.tntp")]
    [InlineData("dimacs/bremen_time.gr.gz")]
    public void A_real_network_gives_the_same_routes_prepared(string name)
    {
        var plain = Network.Load(RealData.PathOf(name)).Graph;
        Network.Load(RealData.PathOf(name)).SavePrepared(_stored);
        var prepared = Network.Load(_stored).Graph;
        Assert.True(prepared.Prepare());
        var random = new Random(1);
        for (int trip = 0; trip < 100; trip++)
        {
            int source = random.Next(plain.NodeCount);
            int target = random.Next(plain.NodeCount);
            var route = ShortestRoutes.Between(plain, source, target);
            Assert.Equal(Town.Describe(route), Town.Describe(ShortestRoutes.Between(prepared, source, target)));
            if (route is not { Edges.Length: > 1 })
                continue;
            int[] edges = random.GetItems(route.Edges.AsSpan(), 2);
            var closure = new QueryOptions { ClosedEdges = edges[..1] };
            var after = ShortestRoutes.Between(plain.WithFactor(edges[1..], 4), source, target, closure);
            var slowed = prepared.WithFactor(edges[1..], 4);
            Assert.Equal(Town.Describe(after), Town.Describe(ShortestRoutes.Between(slowed, source, target, closure)));
            Assert.Equal([after?.Length ?? Length.Infinite], AllPairs.Between(slowed, [(source, target)], closure));
        }
    }
}
