using System.Text;
using Byway.Questions;

namespace Byway.Tests;

public class RobustCsvTests
{
    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void The_whole_table_has_the_rows_that_its_nodes_get_as_listed_sources(Ways ways) =>
        RuledNetwork.Check(40, ways, (ruled, graph) =>
        {
            var network = ruled.Network;
            var random = new Random(network.Edges.Length);
            var request = new Request(TableQuestion.Question, random.Next(2) == 0 ? graph : network.Build())
                .With(Trips.Targets, network.Targets)
                .With(Trips.Failing, (FailureKind)random.Next(2))
                .With(Trips.AllowStranding, random.Next(2) == 0);
            var whole = Cells(request.Ask());
            var listed = Cells(request.With(TableQuestion.Sources, [.. Enumerable.Range(0, network.NodeCount)]).Ask());
            // Those begin with the source, and include the nodes whose distance is infinite.
            Assert.Equal(listed.Where(row => row[2] != "inf").Select(row => row[1..]), whole);
        });

    private static List<string[]> Cells(Answer answer)
    {
        using var file = new MemoryStream();
        answer.Write(".csv", file);
        return [.. Encoding.UTF8.GetString(file.ToArray()).TrimEnd('\n').Split('\n').Select(line => line.Split(','))];
    }
}
