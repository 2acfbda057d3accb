namespace Byway.Formats;

/// <summary>
/// Receives a generator's edges. Nodes count from 0, and there is a weight for each of the generator's columns.
/// </summary>
internal delegate void EdgeSink(int from, int to, bool twoWay, params ReadOnlySpan<long> weights);

/// <summary>What is asked of a generator.</summary>
/// <param name="Nodes">Exactly so many.</param>
/// <param name="Seed">Equal settings give equal files, on any machine.</param>
/// <param name="Edges">For the kinds that let it be chosen; null for their default.</param>
internal sealed record GeneratorSettings(int Nodes, ulong Seed, int? Edges = null);

/// <summary>
/// A kind of synthetic network. It holds nothing in memory, and gives the same edges each time it is asked.
/// </summary>
internal abstract class Generator(GeneratorSettings settings)
{
    public const int MaxNodes = 25_000_000;

    /// <summary>Each kind has a file of its own, and a line here.</summary>
    public static readonly (string Name, Func<GeneratorSettings, Generator> Create)[] Kinds =
    [
        ("grid", settings => new GridGenerator(settings)),
        ("road", settings => new RoadGenerator(settings)),
        ("random", settings => new RandomGenerator(settings)),
        ("layered", settings => new LayeredGenerator(settings)),
        ("series-parallel", settings => new SeriesParallelGenerator(settings)),
        ("acyclic", settings => new AcyclicGenerator(settings)),
        ("greedy-trap", settings => new GreedyTrapGenerator(settings)),
        ("edge-pairs", settings => new EdgePairsGenerator(settings)),
    ];

    public int NodeCount => Settings.Nodes;

    /// <summary>The names of an edge's weights.</summary>
    public virtual string[] Columns => ["weight"];

    /// <summary>True if the kind honours <see cref="GeneratorSettings.Edges"/>.</summary>
    public virtual bool TakesEdgeCount => false;

    /// <summary>Each node's longitude and latitude; null if the kind has none.</summary>
    public virtual Func<int, Point>? Places => null;

    protected GeneratorSettings Settings { get; } = settings;

    public abstract void Emit(EdgeSink add);

    /// <summary>
    /// A number from 0 up to, but not including, <paramref name="bound"/>, which depends only on the seed and the
    /// arguments.
    /// </summary>
    /// <remarks>
    /// SplitMix64's mixing (Steele, Lea and Flood), because <see cref="Random"/> may change between versions of .NET.
    /// </remarks>
    /// <param name="purpose">Keeps apart the draws for one item.</param>
    /// <param name="item">A node, an edge or the like.</param>
    /// <param name="bound">Positive.</param>
    protected int Draw(int purpose, long item, int bound)
    {
        static ulong Mix(ulong value)
        {
            value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
            value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
            return value ^ (value >> 31);
        }

        const ulong Step = 0x9E3779B97F4A7C15;
        ulong state = Mix(Settings.Seed + Step);
        state = Mix(state + (Step * (ulong)purpose));
        state = Mix(state + (Step * (ulong)item));
        return (int)Math.BigMul(state, (ulong)bound, out _);
    }
}
