using System.Globalization;
using static Byway.Tests.SmallNetwork;

namespace Byway.Tests.KnownAnswers;

/// <summary>The commands that take no trip.</summary>
public class WholeNetworkAnswerTests
{
    [Theory]
    [InlineData(Twist.None)]
    [InlineData(Twist.Bans)]
    [InlineData(Twist.NegativeArcs)]
    public void All_distances_and_their_summary_match_relaxation(Twist twist) => Trial.Run(30, twist, trial =>
        {
            long[][] matrix = MatrixOf(trial.Ruled);
            string[] method = ["--method", trial.Pick("auto", "dense", "sparse"), "--device", "cpu"];
            Assert.Equal(matrix, trial.Ask("apsp", method).Matrix());

            long[] finite =
            [
                .. matrix.SelectMany((row, source) => row.Where((cell, target) => target != source && cell < Never)),
            ];
            var summary = trial.Ask("apsp", [.. method, "--summary"]);
            Assert.Equal((finite.Length, finite.Sum()), (summary.Whole("reachable_pairs"), summary.Whole("sum")));
            if (finite.Length > 0)
                Assert.Equal((finite.Min(), finite.Max()), (summary.Whole("min"), summary.Whole("max")));
        });

    [Theory]
    [InlineData(Twist.None, FailureKind.Edge)]
    [InlineData(Twist.None, FailureKind.Node)]
    [InlineData(Twist.Bans, FailureKind.Edge)]
    [InlineData(Twist.Bans, FailureKind.Node)]
    public void Criticality_matches_deleting_and_measuring_every_pair_again(Twist twist, FailureKind failing) =>
        Trial.Run(30, twist, trial =>
        {
            var network = trial.Network;
            long[][]? demand = trial.Toss() ? Square(network, (_, _) => trial.Random.Next(1, 9)) : null;
            string[] demandOptions = demand is null ? [] : ["--demand", WriteDemand(trial, demand)];
            var rows = trial.Ask("critical", [.. Trial.Fail(failing), .. demandOptions]).Items("rows");

            string part = failing == FailureKind.Edge ? "edge" : "node";
            var oracle = new AllPairsOracle(trial.Ruled);
            Assert.Equal(
                Enumerable
                    .Range(0, failing == FailureKind.Edge ? network.Edges.Length : network.NodeCount)
                    .Select(failed => (failed, oracle.Damage(failing, [failed], demand))),
                rows.Select(row => (row.Id(part), (row.Whole("added_cost"), row.Whole("cut_off_demand")))).Order()
            );
        });

    [Fact]
    public void Edges_that_share_a_group_fail_together() => Trial.Run(30, Twist.None, trial =>
        {
            string[] groups = [.. trial.Network.Edges.Select(_ => trial.Pick("north", "south", "river"))];
            trial.AddColumn("duct", groups);
            var oracle = new AllPairsOracle(trial.Ruled);
            var rows = trial.Ask("critical", "--group", "duct").Items("groups");
            Assert.Equal(groups.Distinct().Order(), rows.Select(row => row.Text("group")).Order());
            foreach (var row in rows)
            {
                int[] edges = [.. Enumerable.Range(0, groups.Length).Where(edge => groups[edge] == row.Text("group"))];
                Assert.Equal(
                    oracle.Damage(FailureKind.Edge, edges),
                    (row.Whole("added_cost"), row.Whole("cut_off_demand"))
                );
            }
        });

    [Fact]
    public void Info_counts_what_was_written() => Trial.Run(60, Twist.None, trial =>
        {
            var edges = trial.Network.Edges;
            var open = new SmallNetwork(trial.Network.NodeCount, edges);
            var twoWay = open with { Edges = Array.ConvertAll(edges, edge => edge with { Backward = edge.Forward }) };
            (string Name, long Count)[] expected =
            [
                ("nodes", open.NodeCount),
                ("edges", edges.Length),
                ("two_way_edges", edges.Count(edge => edge.Backward < Never)),
                ("loops", edges.Count(edge => edge.From == edge.To)),
                ("no_through_nodes", trial.Network.NoThrough.Distinct().Count()),
                ("components", StrongComponents(twoWay)),
                ("strong_components", StrongComponents(open)),
            ];
            var info = Answer.To("info", trial.File);
            Assert.Equal(expected, expected.Select(field => (field.Name, info.Whole(field.Name))));
        });

    [Theory]
    [InlineData("copy.csv")]
    [InlineData("copy.csv.gz")]
    [InlineData("copy.graphml")]
    public void A_converted_network_gives_the_same_answers(string name) => Trial.Run(20, Twist.Bans, trial =>
        {
            string copy = trial.PathOf(name);
            Answer.To("convert", trial.File, copy);
            var oracle = new AllPairsOracle(trial.Ruled);
            var answer = trial.AskFile(copy, "apsp", "--device", "cpu");
            int[] nodes = answer.Ids("nodes");
            Assert.Equal(Enumerable.Range(0, trial.Network.NodeCount), nodes.Order());
            Assert.Equal(Square(trial.Network, (i, j) => oracle.Distance(nodes[i], nodes[j])), answer.Matrix());

            var best = new NoticeOracle(trial.Ruled, FailureKind.Edge, ClosureNotice.LastExit).Recursion();
            var route = trial.AskFile(copy, "route", [.. trial.Trip, .. trial.Safe]);
            Assert.Equal(best[0], route.Whole("worst_survivable"));
        });

    [Fact]
    public void Dimacs_keeps_the_arcs_and_their_lengths() => Trial.Run(20, Twist.NegativeArcs, trial =>
        {
            string copy = trial.PathOf("copy.gr");
            Answer.To("convert", trial.File, copy);
            var open = new SmallNetwork(trial.Network.NodeCount, trial.Network.Edges);
            Assert.Equal(MatrixOf(open), Answer.To("apsp", copy, "--device", "cpu").Matrix());
        });

    [Theory]
    [InlineData("grid", true)]
    [InlineData("road", true)]
    [InlineData("random", true)]
    [InlineData("layered", false)]
    [InlineData("series-parallel", false)]
    [InlineData("acyclic", false)]
    [InlineData("greedy-trap", true)]
    [InlineData("edge-pairs", false)]
    public void A_generated_network_repeats_and_is_the_same_in_two_formats(string kind, bool isStronglyConnected)
    {
        const int Nodes = 24;
        using var folder = new TempFolder();
        string Generate(string name)
        {
            Answer.To("generate", kind, "--nodes", $"{Nodes}", "--seed", "7", "--out", folder.PathOf(name));
            return folder.PathOf(name);
        }
        string[] lines = File.ReadAllLines(Generate("first.csv"));
        Assert.Equal(lines, File.ReadAllLines(Generate("second.csv")));

        var network = Of([.. lines.Skip(1).Select(ParseGeneratedRow)]);
        Assert.Equal(Nodes, network.NodeCount);
        Assert.InRange(network.Distances()[0], 0, Never - 1);
        Assert.Equal(isStronglyConnected, StrongComponents(network) == 1);
        string weight = lines[0].Split(',')[3];
        var answer = Answer.To("apsp", Generate("third.graphml"), "--weight", weight, "--device", "cpu");
        long[][] matrix = MatrixOf(network);
        int[] ids = answer.Ids("nodes");
        Assert.Equal(Square(network, (i, j) => matrix[ids[i] - 1][ids[j] - 1]), answer.Matrix());
    }

    [Fact]
    public void The_processor_is_always_a_device() =>
        Assert.Equal("cpu", Answer.To("devices").Items("devices")[0].Text("device"));

    /// <summary>The cells are source, target, directed and weight, and the nodes count from 1.</summary>
    private static SmallEdge ParseGeneratedRow(string line)
    {
        int[] cells = Array.ConvertAll(line.Split(','), cell => int.Parse(cell, CultureInfo.InvariantCulture));
        return new SmallEdge(cells[0] - 1, cells[1] - 1, cells[3], cells[2] == 1 ? Never : cells[3]);
    }

    private static string WriteDemand(Trial trial, long[][] demand)
    {
        var rows = demand.SelectMany((row, source) => row.Select((amount, target) => $"n{source},n{target},{amount}"));
        return trial.Write("demand.csv", rows.Prepend("origin,destination,demand"));
    }

    private static long[][] Square(SmallNetwork network, Func<int, int, long> cell)
    {
        var nodes = Enumerable.Range(0, network.NodeCount);
        return [.. nodes.Select(source => nodes.Select(target => cell(source, target)).ToArray())];
    }

    private static long[][] MatrixOf(RuledNetwork ruled) => Square(ruled.Network, new AllPairsOracle(ruled).Distance);

    private static long[][] MatrixOf(SmallNetwork network)
    {
        long[][] towards =
        [
            .. Enumerable
                .Range(0, network.NodeCount)
                .Select(target => (network with { Targets = [target] }).Distances()),
        ];
        return Square(network, (source, target) => towards[target][source]);
    }

    /// <summary>Two nodes are in one component if they reach the same nodes.</summary>
    private static int StrongComponents(SmallNetwork network) =>
        MatrixOf(network).DistinctBy(row => string.Concat(row.Select(cell => cell < Never))).Count();
}
