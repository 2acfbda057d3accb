namespace Byway.Gpu;

/// <summary>Byway.Gpu.Kernels describes them.</summary>
internal enum KernelName
{
    Close,
    Multiply,
    Build,
    Summarise,
}

/// <summary>
/// One of the kernels that the build compiled and embedded. Each takes the cells, a table and some numbers.
/// </summary>
internal readonly record struct Kernel(KernelName Name, Type Element)
{
    /// <summary>Those of a group.</summary>
    public const int Threads = 256;

    /// <summary>A group owns this many cells each way, and a round has this many pivots.</summary>
    public const int Tile = 128;

    /// <summary>The rows that a group builds or sums up, and that one number of the table of pivots covers.</summary>
    public const int Strip = 32;

    /// <summary>Only graphs have arcs and summaries, and they are solved in whole numbers.</summary>
    public bool Exists =>
        Name is KernelName.Close or KernelName.Multiply || Element == typeof(int) || Element == typeof(long);

    public string EntryPoint => $"Kernel_{Name}";

    public string Ptx => Text("ptx");

    public string OpenClSource => Text("cl");

    /// <summary>The rows and columns of a matrix of this size on the device: 32, 64, or whole tiles.</summary>
    public static int Width(int size)
    {
        int unit = size <= Tile / 2 ? Strip : Tile;
        return (size + unit - 1) / unit * unit;
    }

    private string Text(string extension)
    {
        string resource = $"{Name}.{Element.Name}.{extension}";
        using var reader = new StreamReader(typeof(Kernel).Assembly.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd();
    }
}
