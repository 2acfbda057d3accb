using System.Text.RegularExpressions;
using Byway.Formats;
using Byway.Graphs;
using Byway.Questions;

namespace Byway.Tests;

/// <summary>
/// Each block of C# or C in the manual is a copy of code that is run: here, in <c>examples</c> or in
/// <c>native-tests</c>.
/// </summary>
public partial class SnippetTests
{
    private static readonly Network Town = Network.Load(
        Repository.PathOf("datasets/river-town.csv"),
        new() { Directed = false }
    );

    [Fact]
    public void The_manual_shows_only_code_that_is_run()
    {
        static string WithoutLayout(string code) => string.Concat(code.Where(letter => !char.IsWhiteSpace(letter)));
        string[] files =
        [
            "tests/Byway.Tests/Docs/SnippetTests.cs",
            "examples/dotnet/Program.cs",
            "examples/c/route.c",
            "native-tests/questions.c",
        ];
        string tested = WithoutLayout(string.Concat(files.Select(DocsTests.Read)));
        var blocks = DocsTests
            .AllPages.SelectMany(page => CodeBlock().Matches(DocsTests.Read(page)))
            .Select(block => WithoutLayout(block.Groups[1].Value))
            .ToList();
        Assert.NotEmpty(blocks);
        Assert.DoesNotContain(blocks, block => !tested.Contains(block, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("docs/c.md", "examples/c/route.c")]
    [InlineData("docs/dotnet.md", "examples/dotnet/Program.cs")]
    public void The_manual_shows_each_example_whole(string page, string example) =>
        Assert.Contains(DocsTests.Read(example), DocsTests.Read(page));

    [Fact]
    public void An_index()
    {
        var graph = Network.Load(Repository.PathOf("datasets/river-town.csv"), new() { Directed = false }).Graph;
        int source = Town.FindNode("Farm");
        int target = Town.FindNode("Hospital");
        int roadWorks = Town.FindEdges("R4")[0];

        graph.Prepare();
        Length[] distances = AllPairs.Between(graph, [(source, target), (target, source)]);
        Route? route = ShortestRoutes.Between(graph.WithFactor([roadWorks], 2), source, target);

        Assert.Equal([18, 18], distances);
        Assert.Equal(20, route!.Length);
    }

    [Fact]
    public void Robust_routes()
    {
        var graph = Town.Graph;
        var source = Town.FindNode("Market");
        var target = Town.FindNode("Hospital");
        var node = Town.FindNode("Old Bridge");
        var closedEdge = Town.FindEdges("R8")[0];
        double[] probabilities = [.. Enumerable.Range(0, Town.EdgeCount).Select(edge => edge == closedEdge ? 0.1 : 0)];

        RobustRoute route = RobustRoutes.To(graph, target).From(source);
        RoutePlan warned = LookAheadRoutes.Between(graph, source, target, Horizon.Hops(2));
        RoutePlan likely = StochasticRoutes.Between(
            graph,
            source,
            target,
            probabilities,
            new() { TimeLimit = TimeSpan.FromSeconds(10) }
        );
        RoutingGame game = RoutingGame.Between(graph, source, target);

        RoutingStrategy strategy = RoutingStrategy.Between(graph, source, target, failures: 2);
        int? edge = strategy.NextEdge(node, failuresMet: [closedEdge]);
        Journey worst = strategy.Simulate(strategy.WorstFailures);

        Assert.Equal(
            "15 14 12.3 R11 31",
            $"{route.WorstCase} {warned.Value} {likely.Value} {Town.EdgeId(edge!.Value)} {worst.Walk.Length}"
        );
        Assert.InRange(game.Value.ToDouble(), 14, 15);
    }

    [Fact]
    public void Plans_that_can_be_repaired()
    {
        GraphBuilder now = new();
        GraphBuilder atWorst = new();
        foreach (var (from, to, first, upper) in new[] { (0, 1, 3, 15), (0, 1, 7, 7), (1, 2, 3, 4) })
        {
            now.AddEdge(from, to, first);
            atWorst.AddEdge(from, to, upper);
        }
        var routes = RecoverableRoutes.Between(now.Build(), atWorst.Build(), source: 0, target: 2);
        RecoveryPlan plan = routes.Plan(changes: 1); // Cost 17, Added [1], Dropped [0]
        RecoveryPlan mine = routes.Repair([1, 2], changes: 1); // Cost 21

        Assert.Equal("17 1 0 21", $"{plan.Cost} {plan.Added.Single()} {plan.Dropped.Single()} {mine.Cost}");
    }

    [Fact]
    public void All_pairs()
    {
        var graph = Town.Graph;
        var source = Town.FindNode("Farm");
        var target = Town.FindNode("Hospital");
        Graph[] graphs = [graph, graph];
        int[] sources = [source, Town.FindNode("Mill")];
        int[] targets = [target, Town.FindNode("School")];

        DistanceMatrix matrix = AllPairs.Solve(graph);
        Length distance = matrix.Distance(source, target);
        Route? route = matrix.Between(source, target);

        IReadOnlyList<DistanceMatrix> batch = AllPairs.SolveEach(graphs, new() { Device = Byway.Gpu.Devices.Auto });

        List<Length> nearest = [.. AllPairs.Rows(graph, sources, targets).Select(row => row.Min())];

        Assert.Equal(
            "18 18 18 16 11",
            $"{distance} {route!.Length} {batch[1].Distance(source, target)} {nearest[0]} {nearest[1]}"
        );
    }

    [Fact]
    public void A_question_by_name()
    {
        using var folder = new TempFolder();
        var network = Town;
        string path = folder.PathOf("route.html");

        Answer answer = new Request(RouteQuestion.Question, network)
            .With("source", "Farm")
            .With("targets", "Hospital")
            .With(RouteQuestion.Deadline, 25)
            .Ask();
        Length? worstCase = answer.Number("worst_case");
        string?[] roads = answer["edges"].ToTexts();
        answer.Save(path);

        Assert.Equal("23 R1 R6 R7 R8 R9", $"{worstCase} {string.Join(' ', roads)}");
        Assert.Contains("Farm", File.ReadAllText(path));
    }

    [Fact]
    public void A_described_graph()
    {
        var graph = Graph.Of(3, [0, 1], [1, 2], LengthColumn.Of([5, 7]), null, null);

        var description = new NetworkDescription
        {
            NodeIds = ["a", "b", "c"],
            Coordinates = [(8, 49), (8.5, 49), (9, 49)],
            CoordinatesAreDegrees = true,
            EdgeColumns = [NetworkColumn.OfTexts("name", ["High Street", null])],
        };
        var network = Network.Of(graph, description);
        int nearest = network.FindPlace("@49,8.99").Node;

        Assert.Equal(("c", "High Street"), (network.NodeId(nearest), network.EdgeName(0)));
    }

    [GeneratedRegex(@"^```(?:csharp|c)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
