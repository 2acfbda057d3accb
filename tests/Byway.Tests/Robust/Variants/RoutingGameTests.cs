using static Byway.Tests.SmallNetwork;

namespace Byway.Tests;

public class RoutingGameTests
{
    public static TheoryData<Ways> AllWays => RandomNetworks.AllWays;

    [Theory]
    [MemberData(nameof(AllWays))]
    public void Neither_player_has_a_better_reply_to_the_other_mix(Ways ways) =>
        Variant.Check(800, ways, 10, 1.8, (network, allowStranding) =>
        {
            var oracle = new OneFailureOracle(network, allowStranding);
            var game = RoutingGame.BetweenAny(
                network.Build(),
                0,
                network.Targets,
                Variant.Options(network, allowStranding)
            );
            long robust = oracle.Best(0, default);
            Assert.Equal(Variant.OutcomeOf(network, 0, robust < Never), game.Outcome);
            if (game.Outcome == Outcome.Unreachable)
                return;
            Assert.Equal(
                (AsLength(oracle.MostVital(0)), AsLength(robust), robust == oracle.MostVital(0)),
                (game.MostVital!.Value, game.Robust!.Value, game.IsPure!.Value)
            );
            if (game.Outcome == Outcome.NoGuarantee)
            {
                Assert.Equal(
                    Never,
                    oracle.Payoff(network.Drive(game.Routes.Single().Route, 0), game.Edges.Single().Edge)
                );
                return;
            }
            var mix = game
                .Routes.Select(entry => (Steps: network.DriveSimple(entry.Route, 0), entry.Probability))
                .ToList();
            double conceded = Enumerable
                .Range(-1, network.Edges.Length + 1)
                .Max(edge => mix.Sum(entry => entry.Probability * oracle.Payoff(entry.Steps, edge)));
            double forced = network
                .SimpleRoutes(0)
                .Where(route => oracle.Worst(route, default) < Never)
                .Min(route => oracle.Expected(route, game.Edges));
            Assert.All(new[] { conceded, forced, game.LowerBound.ToDouble() }, figure =>
                Assert.Equal(game.Value.ToDouble(), figure, 1e-7)
            );
            Assert.Equal(1, mix.Sum(entry => entry.Probability), 1e-10);
            Assert.InRange(game.Edges.Sum(entry => entry.Probability), 0, 1 + 1e-10);
            Assert.Empty(game.Edges.Select(entry => entry.Edge).Intersect(network.SafeEdges));
            Assert.True(game.IsPure == false || (game.Routes.Length == 1 && game.Edges.Length <= 1));
        });

    [Fact]
    public void Mixing_two_routes_lies_between_moving_first_and_moving_last()
    {
        var game = RoutingGame.Between(Undirected((0, 1, 1), (1, 3, 0), (0, 2, 1), (2, 3, 0)).Build(), 0, 3);
        Assert.Equal((1, 2, 3, false), (game.MostVital!.Value, game.Value, game.Robust!.Value, game.IsPure!.Value));
        Assert.Equal([0.5, 0.5], game.Routes.Select(entry => entry.Probability));
    }

    [Fact]
    public void Routes_that_can_strand_are_left_out_so_that_an_equilibrium_exists()
    {
        var game = RoutingGame.Between(Directed((0, 1, 0), (0, 2, 0), (1, 3, 0), (1, 3, 1), (2, 3, 0)).Build(), 0, 3);
        Assert.Equal((Outcome.Optimal, 1, 1), (game.Outcome, game.Value, game.LowerBound));
    }
}
