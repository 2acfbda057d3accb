using Byway.Formats;

namespace Byway.Tests;

public class GeneratorTests
{
    [Theory]
    [InlineData("grid")]
    [InlineData("road")]
    [InlineData("random")]
    public void Every_size_has_exactly_its_nodes_and_each_reaches_every_other(string kind)
    {
        foreach (int nodes in Enumerable.Range(1, 130).Append(5003))
        {
            foreach (string extension in (string[])[".csv", ".gr"])
            {
                var network = Networks.Read(File(kind, nodes, seed: nodes, extension));
                Assert.Equal(
                    (nodes, nodes),
                    (network.NodeCount, new Structure(network, default).LargestStrongComponent)
                );
            }
        }
    }

    [Theory]
    [InlineData("grid")]
    [InlineData("road")]
    [InlineData("random")]
    public void The_seed_alone_decides(string kind)
    {
        Assert.Equal(File(kind, 200, 7, ".csv"), File(kind, 200, 7, ".csv"));
        Assert.NotEqual(File(kind, 200, 7, ".csv"), File(kind, 200, 8, ".csv"));
        Assert.Equal(
            Networks.Read(File(kind, 200, 7, ".csv")).Describe(),
            Networks.Read(File(kind, 200, 7, ".graphml")).Describe()
        );
    }

    [Fact]
    public void Roads_have_one_way_streets_and_dead_ends()
    {
        var network = Networks.Read(File("road", 5000, 1, ".csv"));
        var structure = new Structure(network, default);
        Assert.InRange(network.EdgeCount - structure.TwoWayEdges, network.EdgeCount / 10, network.EdgeCount / 2);
        Assert.InRange(structure.Bridges, 1000, 2000);
    }

    private static byte[] File(string kind, int nodes, int seed, string extension)
    {
        using var stream = new MemoryStream();
        new GeneratedFile(
            Array.Find(Generator.Kinds, known => known.Name == kind).Create(new(nodes, (ulong)seed)),
            stream,
            default
        ).Write(extension);
        return stream.ToArray();
    }
}
