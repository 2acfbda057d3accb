namespace Byway.Formats;

/// <summary>From a file to a <see cref="Network"/>: recognises the format, and runs its reader.</summary>
internal static class NetworkLoader
{
    // In the order in which they are tried. A table has no mark of its own, so it comes last.
    private static readonly FileFormat[] Formats =
    [
        new("dimacs", DimacsReader.Recognises, (input, _) => DimacsReader.Read(input)),
        new("csv", _ => true, (input, _) => EdgeTableReader.Read(input)),
    ];

    public static IEnumerable<string> FormatNames => Formats.Select(format => format.Name);

    public static Network Load(string path, NetworkOptions options) =>
        Input.Read(path, input => Read(input, options), options.CancellationToken);

    public static Network Read(Stream stream, string name, NetworkOptions options) =>
        Input.Read(stream, name, path: null, input => Read(input, options), options.CancellationToken);

    private static Network Read(Input input, NetworkOptions options)
    {
        var format = options.Format is { } name
            ? Array.Find(Formats, format => format.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? throw new BywayException($"No format {name.Quoted()}. The formats are {string.Join(", ", FormatNames)}.")
            : Array.Find(Formats, format => format.Recognises(input))!;
        var data = format.Read(input, options);
        if (data.Format.Length == 0)
            data.Format = format.Name;
        if (input.WasWindows1252)
            data.Notes.Add("The file is not UTF-8, so it was read as Windows-1252.");
        return new Network(data, options);
    }

    private sealed record FileFormat(string Name, Func<Input, bool> Recognises, Func<Input, NetworkOptions, NetworkData> Read);
}
