using Byway.Formats;
using Byway.Graphs;
using Byway.Recoverable;

namespace Byway.Tests;

public class TwoStageGeneratorTests
{
    [Theory]
    [InlineData("layered", RecoveryMethod.Layered)]
    [InlineData("series-parallel", RecoveryMethod.SeriesParallel)]
    [InlineData("acyclic", RecoveryMethod.Acyclic)]
    public void Every_size_is_of_its_class_and_has_no_useless_edge(string kind, RecoveryMethod method)
    {
        foreach (int nodes in Enumerable.Range(1, 40))
        {
            var network = GeneratedFile.Build(
                Generator.Kinds.Single(known => known.Name == kind).Create(new GeneratorSettings(nodes, (ulong)nodes))
            );
            Graph first = network.GraphBy("first");
            Graph upper = network.GraphBy("upper");
            var trip = TripNetwork.Of(StageGraphs.Of(first, upper), new Scenario(first, [nodes - 1], null), 0)!;
            Assert.Equal((nodes, network.EdgeCount), (trip.NodeCount, trip.ArcCount));
            Assert.All(Enumerable.Range(0, network.EdgeCount), edge =>
                Assert.InRange(first.Forward[edge], 1, upper.Forward[edge])
            );
            Assert.Equal(
                Outcome.Optimal,
                RecoverableRoutes
                    .Between(first, upper, 0, nodes - 1, new RecoveryOptions { Method = method })
                    .Plan(2)
                    .Outcome
            );
        }
    }

    [Theory]
    [InlineData("layered", "layered")]
    [InlineData("series-parallel", "series-parallel")]
    [InlineData("acyclic", "dag")]
    public void A_generated_file_is_recognised_and_changes_pay_on_it(string kind, string method)
    {
        using var folder = new TempFolder();
        string file = folder.PathOf("network.csv");
        Assert.Equal(0, CliRun.Of("generate", kind, "--nodes", "2000", "--out", file).ExitCode);
        var answer = CliRun.Of("recover", file, "--from", "1", "--to", "2000", "--changes", "0..5", "--json").Json;
        Assert.Equal(method, (string)answer["method"]!);
        Assert.True((long)answer["cost"]! < (long)answer["rows"]![0]!["cost"]!);
    }

    [Fact]
    public void An_acyclic_network_has_the_edges_asked_for()
    {
        Assert.Equal(777, GeneratedFile.Build(new AcyclicGenerator(new GeneratorSettings(100, 1, 777))).EdgeCount);
        Assert.Throws<BywayException>(() => new AcyclicGenerator(new GeneratorSettings(100, 1, 98)));
    }
}
