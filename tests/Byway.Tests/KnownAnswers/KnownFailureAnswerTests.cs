using static Byway.Tests.ReplacementRoutesTests;
using static Byway.Tests.SmallNetwork;

namespace Byway.Tests.KnownAnswers;

/// <summary><c>path</c>, <c>kpaths</c>, <c>replace</c>, <c>vital</c> and <c>recover</c>.</summary>
public class KnownFailureAnswerTests
{
    public static TheoryData<Twist> AllTwists => [.. Enum.GetValues<Twist>()];

    [Theory]
    [MemberData(nameof(AllTwists))]
    public void The_path_is_legal_and_shortest(Twist twist) => Trial.Run(50, twist, trial =>
        {
            var path = trial.Ask("path", trial.Trip);
            Assert.Equal((Answer.StatusOf(trial.Distance), trial.Distance), (path.Status, path.Whole("length")));
            if (trial.Distance < Never)
                path.Drive(trial.Ruled);

            var oracle = new AllPairsOracle(trial.Ruled);
            var reached = Enumerable.Range(0, trial.Network.NodeCount).Where(node => oracle.Distance(0, node) < Never);
            Assert.Equal(
                reached.Select(node => (node, oracle.Distance(0, node))),
                trial.Ask("path", "--from", "n0").Items("rows").Select(row => (row.Id("node"), row.Whole("distance")))
            );
        });

    [Theory]
    [InlineData(Twist.None)]
    [InlineData(Twist.NegativeArcs)]
    public void The_k_paths_are_the_first_simple_routes(Twist twist) => Trial.Run(40, twist, trial =>
        {
            int count = trial.Pick(1, 3, 50);
            var expected = trial.Network.SimpleRoutes(0).Take(count);
            var paths = trial.Ask("kpaths", [.. trial.Trip, "--count", $"{count}"]).Items("paths");
            Assert.Equal(expected, paths.Select(path => path.Drive(trial.Network)));
        });

    [Fact]
    public void The_k_paths_under_bans_are_legal_and_miss_no_simple_route() => Trial.Run(40, Twist.Bans, trial =>
        {
            var paths = trial.Ask("kpaths", [.. trial.Trip, "--count", "10000"]).Items("paths");
            long[] lengths = [.. paths.Select(path => path.Drive(trial.Ruled).Sum(move => move.Length))];
            Assert.Equal(lengths.Order(), lengths);
            Assert.Equal(trial.Distance, lengths.FirstOrDefault(Never));
            var simple = trial
                .Ruled.Walks(0, trial.Network.NodeCount - 1)
                .Where(walk => walk.Select(move => move.Step.To).Append(0).Distinct().Count() > walk.Length);
            Assert.All(simple, walk =>
                Assert.Contains(paths, path => path.Edges.SequenceEqual(walk.Select(move => move.Step.Edge)))
            );
        });

    [Theory]
    [MemberData(nameof(AllTwists))]
    public void Replacements_match_deleting_and_measuring_again(Twist twist) => Trial.Run(50, twist, trial =>
        {
            var (failing, failures, options) = DrawFailures(trial);
            var answer = trial.Ask("replace", options);
            Assert.Equal((Answer.StatusOf(trial.Distance), trial.Distance), (answer.Status, answer.Whole("length")));
            if (trial.Distance == Never)
                return;
            int[][] sets = [.. Sets(PartsOf(trial, answer, failing), failures)];
            var replacements = answer.Items("replacements");
            Assert.Equal(sets, replacements.Select(row => row.Ids("failed")));
            Assert.Equal(
                sets.Select(set => trial.DistanceWithout(failing, set)),
                replacements.Select(row => row.Whole("length"))
            );
        });

    [Theory]
    [MemberData(nameof(AllTwists))]
    public void The_vital_set_is_the_worst_of_all_sets(Twist twist) => Trial.Run(50, twist, trial =>
        {
            var (failing, failures, options) = DrawFailures(trial);
            bool allowStranding = trial.Toss();
            bool isOnPath = failing == FailureKind.Node || trial.Toss();
            string[] scope = isOnPath ? ["--on-path"] : [];
            var answer = trial.Ask("vital", [.. options, .. scope, .. Trial.Stranding(allowStranding)]);
            Assert.Equal(trial.Distance, answer.Whole("shortest_length"));
            if (trial.Distance == Never)
                return;
            int[] parts = isOnPath
                ? PartsOf(trial, answer["shortest"], failing)
                : [.. Enumerable.Range(0, trial.Network.Edges.Length).Except(trial.Network.SafeEdges)];
            long worst = Enumerable
                .Range(0, failures + 1)
                .SelectMany(size => Sets(parts, size))
                .Select(set => trial.DistanceWithout(failing, set))
                .Where(length => !allowStranding || length < Never)
                .Max();
            Assert.Equal(worst, answer.Whole("length"));
            Assert.Equal(worst, trial.DistanceWithout(failing, answer.Ids("failed")));
            Assert.InRange(answer.Ids("failed").Length, 0, failures);
        });

    [Fact]
    public void The_detour_critical_edge_brings_the_latest_arrival() => Trial.Run(40, Twist.None, trial =>
        {
            long worst = trial.Network.SimpleRoutes(0) is [var shortest, ..]
                ? new RobustOracle(trial.Network).Worst(shortest, allowStranding: false)
                : Never;
            Assert.Equal(
                worst,
                trial.Ask("vital", [.. trial.Trip, .. trial.Safe, "--detour-critical"]).Whole("length")
            );
        });

    [Theory]
    [MemberData(nameof(TwoStageNetwork.AllNeighbourhoods), MemberType = typeof(TwoStageNetwork))]
    public void Recoverable_plans_are_the_best_of_all_pairs_of_routes(Neighbourhood neighbourhood) =>
        Trial.Run(40, Twist.None, trial =>
        {
            const int MostChanges = 3;
            long Dearer(long length) => length == Never ? Never : length + trial.Random.NextInt64(4 * (length + 2));
            SmallEdge Redraw(SmallEdge edge) => new(edge.From, edge.To, Dearer(edge.Forward), Dearer(edge.Backward));
            var second = trial.Network with { Edges = Array.ConvertAll(trial.Network.Edges, Redraw) };
            trial.AddWeights("upper", second);
            long[] costs = new TwoStageNetwork(trial.Network, second).BestCosts(neighbourhood, MostChanges);

            string name = neighbourhood.ToString().ToLowerInvariant();
            var answer = trial.Ask(
                "recover",
                [.. trial.Trip, "--first", "weight", "--changes", $"0..{MostChanges}", "--neighbourhood", name]
            );
            Assert.Equal((Answer.StatusOf(trial.Distance), costs[^1]), (answer.Status, answer.Whole("cost")));
            Assert.Equal(costs, answer.Items("rows").Select(row => row.Whole("cost")));
            if (trial.Distance == Never)
                return;
            foreach (var (changes, plan) in answer.Items("rows").Index())
            {
                Step[] planned = plan["first"].Drive(trial.Network);
                Step[] repaired = plan["second"].Drive(second);
                Assert.Equal(costs[changes], planned.Concat(repaired).Sum(step => step.Length));
                Assert.InRange(TwoStageNetwork.Changes(planned, repaired, neighbourhood), 0, changes);
            }
        });

    private static (FailureKind Failing, int Failures, string[] Options) DrawFailures(Trial trial)
    {
        int failures = trial.Pick(0, 1, 1, 2);
        return failures == 0
            ? (FailureKind.Node, 1, [.. trial.Trip, .. Trial.Fail(FailureKind.Node)])
            : (FailureKind.Edge, failures, [.. trial.Trip, .. trial.Safe, "--failures", $"{failures}"]);
    }

    /// <summary>What may fail on a route, in its order.</summary>
    private static int[] PartsOf(Trial trial, Answer route, FailureKind failing)
    {
        var parts = route.Drive(trial.Ruled).Select(move => move.Part(failing));
        return [.. parts.Except(failing == FailureKind.Edge ? trial.Network.SafeEdges : [0, .. trial.Network.Targets])];
    }
}
