using static Byway.Tests.SmallNetwork;

namespace Byway.Tests.KnownAnswers;

/// <summary>Several failures, failures seen ahead or drawn by chance, and <c>game</c>.</summary>
public class VariantAnswerTests
{
    private const double Tolerance = 1e-6;

    [Theory]
    [InlineData(FailureTiming.Anytime, false)]
    [InlineData(FailureTiming.Anytime, true)]
    [InlineData(FailureTiming.Fixed, false)]
    [InlineData(FailureTiming.Fixed, true)]
    public void Strategies_have_the_value_of_the_game_tree(FailureTiming timing, bool isGreedy) =>
        Trial.Run(50, Twist.None, trial =>
            CheckStrategy(trial, trial.Pick(1, 2, 2, 3), timing, isGreedy, trial.Toss())
        );

    [Fact]
    public void Failures_fixed_before_the_start_can_be_milder()
    {
        static long Value(SmallNetwork network, FailureTiming timing) =>
            new StrategyOracle(network, timing, isGreedy: false, allowStranding: false).Value(0, 2);
        Trial.RunWhere(
            2,
            network => Value(network, FailureTiming.Fixed) < Value(network, FailureTiming.Anytime),
            trial =>
                Assert.All(Enum.GetValues<FailureTiming>(), timing =>
                    CheckStrategy(trial, 2, timing, isGreedy: false, allowStranding: false)
                )
        );
    }

    [Fact]
    public void The_table_for_several_failures_has_each_nodes_value() => Run(40, (trial, allowStranding, options) =>
        {
            var oracle = new StrategyOracle(trial.Network, FailureTiming.Anytime, isGreedy: false, allowStranding);
            var table = trial.Ask("table", [.. trial.Targets, .. options, "--failures", "2"]);
            AssertRows(trial, table, node => oracle.Value(node, 2));
        });

    [Theory]
    [InlineData("--hops")]
    [InlineData("--radius")]
    [InlineData("--sight")]
    public void Seeing_ahead_gives_the_best_of_all_routes(string option) => Run(50, (trial, allowStranding, options) =>
        {
            int reach = option == "--radius" ? (int)trial.Pick(trial.Network.Edges).Forward : trial.Pick(0, 1, 1, 2);
            var horizon = option switch
            {
                "--hops" => Horizon.Hops(reach),
                "--radius" => Horizon.Radius(reach),
                _ => Horizon.Sight(reach),
            };
            var oracle = new OneFailureOracle(trial.Network, allowStranding);
            long best = oracle.Best(0, horizon);
            var answer = trial.Ask("route", [.. trial.Trip, .. options, option, $"{reach}"]);
            Assert.Equal(Answer.StatusOf(trial.Distance, best < Never), answer.Status);
            Assert.Equal(best, answer.Whole("worst_case"));
            if (best < Never)
                Assert.Equal(best, oracle.Worst(answer.Drive(trial.Network), horizon));
            if (option == "--sight")
                return;
            var table = trial.Ask("table", [.. trial.Targets, .. options, option, $"{reach}"]);
            AssertRows(trial, table, node => oracle.Best(node, horizon));
        });

    [Fact]
    public void Seeing_all_around_can_beat_seeing_along_the_route()
    {
        // Random networks hardly ever show this. The long arc brings the last arc of the short route into sight.
        var network = Directed((0, 1, 0), (1, 2, 0), (2, 5, 0), (0, 2, 9), (0, 3, 5), (3, 4, 0), (4, 5, 0));
        using var trial = new Trial(new Random(0), network, Twist.None);
        Assert.Equal(5, trial.Ask("route", [.. trial.Trip, "--sight", "1"]).Whole("worst_case"));
        Assert.Equal(9, trial.Ask("route", [.. trial.Trip, "--hops", "1"]).Whole("worst_case"));
    }

    [Fact]
    public void The_expected_arrival_is_the_best_of_all_routes() => Run(60, (trial, allowStranding, options) =>
        {
            int[] percent = [.. trial.Network.Edges.Select(_ => trial.Random.Next(100 / trial.Network.Edges.Length))];
            trial.AddColumn("chance", percent.Select(share => $"0.{share:00}"));
            var oracle = new OneFailureOracle(trial.Network, allowStranding);
            double Expected(Step[] route) => oracle.Expected(route, percent.Select(share => share / 100.0).Index());
            double best = trial.Network.SimpleRoutes(0).Select(Expected).Append(double.PositiveInfinity).Min();
            var answer = trial.Ask("route", [.. trial.Trip, .. options, "--probability", "chance"]);
            Assert.Equal(Answer.StatusOf(trial.Distance, double.IsFinite(best)), answer.Status);
            Assert.Equal(best, answer.Fraction("expected"), Tolerance);
            if (double.IsFinite(best))
                Assert.Equal(best, Expected(answer.Drive(trial.Network)), Tolerance);
        });

    [Fact]
    public void Neither_player_of_the_game_has_a_better_reply() => Run(100, (trial, allowStranding, options) =>
        {
            var network = trial.Network;
            var oracle = new OneFailureOracle(network, allowStranding);
            long robust = oracle.Best(0, default);
            var game = trial.Ask("game", [.. trial.Trip, .. options]);
            Assert.Equal(Answer.StatusOf(trial.Distance, robust < Never), game.Status);
            if (robust == Never)
                return;
            Assert.Equal((oracle.MostVital(0), robust), (game.Whole("most_vital"), game.Whole("robust")));
            Assert.Equal(robust == oracle.MostVital(0), game.Flag("pure"));

            var routes = Array.ConvertAll(game.Items("routes"), route =>
                (Steps: route.Drive(network), Probability: route.Fraction("probability"))
            );
            var edges = Array.ConvertAll(game.Items("edges"), edge => (edge.Id("edge"), edge.Fraction("probability")));
            double conceded = Enumerable
                .Range(0, network.Edges.Length)
                .Max(edge => routes.Sum(route => route.Probability * oracle.Payoff(route.Steps, edge)));
            double forced = network
                .SimpleRoutes(0)
                .Where(route => oracle.Worst(route, default) < Never)
                .Min(route => oracle.Expected(route, edges));
            Assert.Equal(conceded, game.Fraction("value"), Tolerance);
            Assert.Equal(forced, game.Fraction("value"), Tolerance);
        });

    /// <summary>The check also learns whether stranding is allowed, and gets the options that say so.</summary>
    private static void Run(int count, Action<Trial, bool, string[]> check) => Trial.Run(count, Twist.None, trial =>
        {
            bool allowStranding = trial.Toss();
            check(trial, allowStranding, [.. trial.Safe, .. Trial.Stranding(allowStranding)]);
        });

    private static void CheckStrategy(
        Trial trial,
        int failures,
        FailureTiming timing,
        bool isGreedy,
        bool allowStranding
    )
    {
        long best = new StrategyOracle(trial.Network, timing, isGreedy, allowStranding).Value(0, failures);
        string[] model = ["--failures", $"{failures}", "--model", timing == FailureTiming.Fixed ? "fixed" : "anytime"];
        string[] greedy = isGreedy ? ["--greedy"] : [];
        string[] strategy = [.. trial.Trip, .. trial.Safe, .. Trial.Stranding(allowStranding), .. model, .. greedy];
        var answer = trial.Ask("route", strategy);
        Assert.Equal(Answer.StatusOf(trial.Distance, best < Never), answer.Status);
        Assert.Equal(best, answer.Whole("worst_case"));
        if (best == Never || answer.Texts("worst_failures") is not [_, ..] worstFailures)
            return;
        var walk = trial.Ask("route", [.. strategy, "--simulate", string.Join(',', worstFailures)])["walk"];
        Assert.Equal(best, walk.Whole("length"));
    }

    private static void AssertRows(Trial trial, Answer table, Func<int, long> worstCase)
    {
        long[] distance = trial.Network.Distances();
        var reaching = Enumerable.Range(0, distance.Length).Where(node => distance[node] < Never);
        Assert.Equal(
            reaching.Select(node => (node, worstCase(node))),
            table.Items("rows").Select(row => (row.Id("node"), row.Whole("worst_case")))
        );
    }
}
