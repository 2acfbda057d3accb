using Byway.Formats;

namespace Byway.Tests;

public class DimacsTests
{
    [Theory]
    [InlineData("c hello\np sp 5 2\na 1 2 4\nc between\na 2 4 6\n", 5, "1>2 4; 2>4 6")]
    [InlineData("p sp 3 3\r\na 1 2 4\r\na 2 3 -1.5\r\n\r\n a\t3  1 12345678901", 3, "1>2 4; 2>3 -1.5; 3>1 12345678901")]
    [InlineData("a 1 2 4\na 2 0 6\n", 3, "1>2 4; 2>0 6")]
    [InlineData("p sp 3 2\na 1 2 4\na 2 0 6\n", 3, "1>2 4; 2>0 6")]
    [InlineData("p edge 3 2\ne 1 2\ne 2 3\n", 3, "1-2 1; 2-3 1")]
    [InlineData("p edge 3\ne 0 1 7\n", 3, "0-1 7")]
    [InlineData("p tw 3 2\n1 2\nc note\n2 3\n", 3, "1-2 1; 2-3 1")]
    public void Variants_are_read(string text, int nodes, string edges)
    {
        var network = Networks.Read(text);
        Assert.Equal(("dimacs", nodes, edges), (network.Format, network.NodeCount, network.Describe()));
    }

    [Theory]
    [InlineData("p sp 3 4\na 1 2 5\na 2 3 5\n", "n: the header announces 4 arcs, but the file has 2")]
    [InlineData("p sp 3 2\na 1 2 5\na 2 9 5\n", "n:3: node 9 is beyond the header's 3 nodes")]
    [InlineData("p sp 3 2\na 1 3 5\na 2 0 5\n", "n:3: there is a node 0 and a node 3")]
    [InlineData("p sp 2000000000 1\na 1 2 5\n", "n:1: \"2000000000\" nodes are more than the limit")]
    [InlineData("p sp 3 2\na 1 2 5\na 2 3\n", "n:3: the weight is missing")]
    [InlineData("p sp 3 2\na 1 2 5\na 2 3 5x\n", "n:3: weight \"5x\" is not a number")]
    [InlineData("p sp 3 2\na 1 2 5\na 2 3 5 6\n", "n:3: \"6\" follows the weight")]
    [InlineData("p sp 3 3\na 1 2 0.5\nc\na 2 3 1\na 1 3 1e30\n", "n:5: weight 1e30 is so large")]
    [InlineData("p aux sp co 3\nv 1 2 3\n", "n:1: this file holds coordinates")]
    public void Faults_are_placed(string text, string message) => Assert.StartsWith(message, Networks.Refusal(text));

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void Numbers_of_every_length_survive_the_ends_of_buffers(string lineEnd)
    {
        var random = new Random(1);
        var arcs = Enumerable
            .Range(0, 40_000)
            .Select(_ =>
                (
                    From: random.Next(1, 2000),
                    To: random.Next(1, 2000),
                    Weight: random.NextInt64(1L << random.Next(1, 36))
                )
            )
            .ToList();
        var network = Networks.Read(string.Concat(arcs.Select(arc => $"a {arc.From} {arc.To} {arc.Weight}{lineEnd}")));
        Assert.Equal(string.Join("; ", arcs.Select(arc => $"{arc.From}>{arc.To} {arc.Weight}")), network.Describe());
        Assert.Equal("n:40000", network.Locate(39_999));
    }

    [Fact]
    public void Undirected_joins_opposite_arcs()
    {
        var network = Networks.Read(
            "p sp 3 6\na 1 2 4\na 2 3 1\na 1 2 4\na 2 1 4\na 3 2 2\na 3 3 1\n",
            new NetworkOptions { Directed = false }
        );
        Assert.Equal("1-2 4; 2-3 1; 1-2 4; 3-3 1", network.Describe());
        Assert.Equal(["1", "2", "3", "6"], network.EdgeIds());
        Assert.Equal([0], network.FindEdges("4"));
        Assert.Equal([0, 2], network.FindEdges("2:1"));
    }
}
