using System.Globalization;
using Byway.Formats;

namespace Byway.Benchmarks;

/// <summary>
/// Another generator's network with its node ids in random order, so that neighbours lie far apart in memory.
/// </summary>
internal sealed class ShuffledGenerator : Generator
{
    private readonly Generator _inner;
    private readonly int[] _idOf;

    private ShuffledGenerator(Generator inner)
        : base(new GeneratorSettings(inner.NodeCount, Seed: 2))
    {
        _inner = inner;
        _idOf = new int[NodeCount];
        for (int node = 0; node < NodeCount; node++)
        {
            int other = Draw(purpose: 0, node, node + 1);
            _idOf[node] = _idOf[other];
            _idOf[other] = node;
        }
    }

    /// <summary>
    /// Writes a road-like network as DIMACS, and prints the new ids of the nodes that are named after the file.
    /// </summary>
    [Job("shuffled-road")]
    public static void WriteRoads(string[] args)
    {
        int[] numbers = [.. args[1..].Select(number => int.Parse(number, CultureInfo.InvariantCulture))];
        var shuffled = new ShuffledGenerator(new RoadGenerator(new GeneratorSettings(numbers[0], Seed: 1)));
        using var file = File.Create(args[0]);
        new GeneratedFile(shuffled, file, default).Write(".gr");
        Console.WriteLine(
            $$"""{"job":"ids","ids":[{{string.Join(',', numbers[1..].Select(id => shuffled._idOf[id - 1] + 1))}}]}"""
        );
    }

    public override void Emit(EdgeSink add) =>
        _inner.Emit((from, to, twoWay, weights) => add(_idOf[from], _idOf[to], twoWay, weights));
}
