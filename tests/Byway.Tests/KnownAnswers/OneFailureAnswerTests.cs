using static Byway.Tests.SmallNetwork;

namespace Byway.Tests.KnownAnswers;

/// <summary><c>route</c>, <c>table</c> and <c>pareto</c> under one failure.</summary>
public class OneFailureAnswerTests
{
    private const int MostSteps = 6;

    [Theory]
    [InlineData(Twist.None, ClosureNotice.LastExit)]
    [InlineData(Twist.None, ClosureNotice.OnArrival)]
    [InlineData(Twist.Bans, ClosureNotice.LastExit)]
    [InlineData(Twist.Bans, ClosureNotice.OnArrival)]
    public void Routes_limits_and_fronts_are_the_best_of_all_walks(Twist twist, ClosureNotice notice) =>
        Trial.Run(60, twist, trial =>
        {
            var model = new Model(trial, notice);
            var best = model.Ask("route");
            if (trial.Distance == Never)
            {
                Assert.Equal("unreachable", best.Status);
                Assert.Empty(model.Ask("pareto").Items("front"));
                return;
            }

            var front = Array.ConvertAll(model.Ask("pareto").Items("front"), model.Verify);
            // Under bans the best walk may be longer than those listed, so the answers compete too.
            Score[] all =
            [
                .. trial.Ruled.Walks(0, MostSteps).Select(model.ScoreOf),
                .. front,
                model.Verify(best),
                model.Verify(best["shortest"]),
            ];
            var ranked = AsRanked(all);
            Assert.Equal(Answer.StatusOf(0, !model.Verify(best).Strands), best.Status);
            Assert.Equal(Safest(ranked), model.Verify(best).Figures);
            Assert.Equal(trial.Distance, best["shortest"].Whole("length"));
            Assert.Equal(Front(ranked), AsRanked(front).Select(score => score.Figures));

            long deadline = Math.Max(0, trial.Pick(front).Worst - trial.Random.Next(2));
            var timely = model.Ask("route", "--deadline", $"{deadline}");
            var inTime = Front(ranked).Where(point => point.Worst <= deadline);
            if (inTime.Any())
                Assert.Equal(inTime.First(), model.Verify(timely).Figures);
            else
                Assert.Equal("infeasible", timely.Status);

            long extra = Math.Max(0, trial.Pick(front).Length - trial.Distance - trial.Random.Next(2));
            var brief = model.Verify(model.Ask("route", "--max-extra", $"{extra}"));
            var shortEnough = all.Append(brief).Where(score => score.Length <= trial.Distance + extra);
            Assert.Equal(Safest(AsRanked(shortEnough)), brief.Figures);
        });

    [Theory]
    [InlineData(Twist.None)]
    [InlineData(Twist.Bans)]
    public void A_route_of_ones_own_is_scored_closure_by_closure(Twist twist) => Trial.Run(60, twist, trial =>
        {
            var model = new Model(trial, trial.Pick(Enum.GetValues<ClosureNotice>()));
            Move[][] walks = [.. trial.Ruled.Walks(0, MostSteps).Where(walk => walk.Length > 0)];
            if (walks.Length == 0)
                return;
            int[] edges = [.. trial.Pick(walks).Select(move => move.Step.Edge)];
            var answer = model.Ask("route", [.. Trial.List("--along", 'e', edges), "--detours"]);
            model.Verify(answer);
            Assert.Equal(edges, answer.Edges);
            var walk = answer.Drive(trial.Ruled);
            var expected = walk.Select((_, i) => model.Oracle.Arrival(walk, i))
                .Select(closure => (closure.Arrival, At: walk[closure.Exit].Step.From));
            Assert.Equal(expected, answer.Items("detours").Select(row => (row.Whole("arrival"), row.Id("at"))));
        });

    [Fact]
    public void Ties_go_to_the_fewest_edges_and_then_to_file_order() => Trial.Run(100, Twist.None, trial =>
        {
            bool allowStranding = trial.Toss();
            var candidates = new RobustOracle(trial.Network).Candidates(0, allowStranding);
            Step[] expected = candidates.OrderBy(route => route.Worst).FirstOrDefault().Steps ?? [];
            string[] model = allowStranding ? ["--allow-stranding"] : ["--notice", "on-arrival"];
            var answer = trial.Ask("route", [.. trial.Trip, .. trial.Safe, .. model]);
            Assert.Equal(expected.Select(step => step.Edge), answer.Edges);
        });

    [Theory]
    [InlineData(Twist.None)]
    [InlineData(Twist.Bans)]
    public void The_table_at_the_last_exit_follows_the_recursion(Twist twist) => Trial.Run(50, twist, trial =>
        {
            var model = new Model(trial, ClosureNotice.LastExit);
            long[] distance = trial.Ruled.Distances();
            long[] best = model.Oracle.Recursion();
            var expected = Enumerable
                .Range(0, trial.Network.NodeCount)
                .Where(node => distance[node] < Never)
                .Select(node => (node, distance[node], best[node]));
            var rows = trial.Ask("table", [.. trial.Targets, .. model.Options]).Items("rows");
            Assert.Equal(
                expected,
                rows.Select(row => (row.Id("node"), row.Whole("distance"), row.Whole("worst_survivable")))
            );
        });

    [Fact]
    public void The_table_on_arrival_gives_both_optima() => Trial.Run(60, Twist.None, trial =>
        {
            var model = new Model(trial, ClosureNotice.OnArrival);
            var oracle = new RobustOracle(trial.Network, model.Failing);
            var expected =
                from node in Enumerable.Range(0, trial.Network.NodeCount)
                let routes = trial.Network.SimpleRoutes(node)
                where routes.Count > 0
                let guaranteed = routes.Min(route => oracle.Worst(route, allowStranding: false))
                select (node, guaranteed, routes.Min(route => oracle.Worst(route, allowStranding: true)));
            var rows = trial.Ask("table", [.. trial.Targets, .. model.Options]).Items("rows");
            Assert.Equal(
                expected,
                rows.Select(row => (row.Id("node"), row.Whole("worst_case"), row.Whole("worst_survivable")))
            );
        });

    /// <summary>The failures that strand count, unless every route has one.</summary>
    private static Score[] AsRanked(IEnumerable<Score> scores) =>
        scores.All(score => score.Strands)
            ? [.. scores]
            : [.. scores.Select(score => score.Strands ? score with { Worst = Never } : score)];

    private static (long Length, long Worst) Safest(IEnumerable<Score> scores) =>
        scores.MinBy(score => (score.Worst, score.Length))!.Figures;

    private static List<(long Length, long Worst)> Front(IEnumerable<Score> scores)
    {
        var front = new List<(long Length, long Worst)>();
        foreach (var point in scores.Select(score => score.Figures).Order())
        {
            if (front.Count == 0 || point.Worst < front[^1].Worst)
                front.Add(point);
        }
        return front;
    }

    /// <summary>The worst case leaves out the failures that strand.</summary>
    private sealed record Score(long Length, long Worst, bool Strands)
    {
        public (long Length, long Worst) Figures => (Length, Worst);
    }

    /// <summary>What fails, drawn at random, and when that is learnt.</summary>
    private sealed class Model(Trial trial, ClosureNotice notice)
    {
        public FailureKind Failing { get; } = trial.Pick(FailureKind.Edge, FailureKind.Edge, FailureKind.Node);

        public NoticeOracle Oracle => new(trial.Ruled, Failing, notice);

        public string[] Options =>
            [
                .. notice == ClosureNotice.OnArrival ? ["--notice", "on-arrival"] : Array.Empty<string>(),
                .. Failing == FailureKind.Edge ? trial.Safe : Trial.Fail(Failing),
            ];

        public Answer Ask(string command, params string[] options) =>
            trial.Ask(command, [.. trial.Trip, .. Options, .. options]);

        public Score ScoreOf(Move[] walk)
        {
            long length = walk.Sum(move => move.Length);
            long[] arrivals = Oracle.Arrivals(walk);
            long worst = arrivals.Where(arrival => arrival < Never).Append(length).Max();
            return new Score(length, worst, arrivals.Contains(Never));
        }

        /// <summary>Asserts that the route is legal and has the figures that it states.</summary>
        public Score Verify(Answer route)
        {
            var score = ScoreOf(route.Drive(trial.Ruled));
            Assert.Equal(score.Worst, route.Whole("worst_survivable"));
            Assert.Equal(score.Strands ? Never : score.Worst, route.Whole("worst_case"));
            return score;
        }
    }
}
