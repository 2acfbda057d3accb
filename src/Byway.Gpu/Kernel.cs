namespace Byway.Gpu;

/// <summary>The steps of a round, in order. Byway.Gpu.Kernels describes them.</summary>
internal enum Phase
{
    Diagonal,
    Cross,
    Rest,
}

/// <summary>
/// One of the kernels that the build compiled and embedded. Each takes the cells, the table and the round.
/// </summary>
internal readonly record struct Kernel(Phase Phase, Type Element)
{
    /// <summary>A group is this many threads each way.</summary>
    public const int Side = 16;

    /// <summary>A group owns this many cells each way, and a round has this many pivots.</summary>
    public const int Tile = 64;

    public string EntryPoint => $"Kernel_{Phase}";

    public string Ptx => Text("ptx");

    public string OpenClSource => Text("cl");

    /// <summary>The groups needed for a matrix of so many tiles each way.</summary>
    public int Groups(int tiles) =>
        Phase switch
        {
            Phase.Diagonal => 1,
            Phase.Cross => 2 * tiles,
            _ => tiles * tiles,
        };

    private string Text(string extension)
    {
        string resource = $"{Phase}.{Element.Name}.{extension}";
        using var reader = new StreamReader(typeof(Kernel).Assembly.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd();
    }
}
