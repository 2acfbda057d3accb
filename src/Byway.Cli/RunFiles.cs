using Byway.Formats;

namespace Byway.Cli;

/// <summary>The files that one run reads and writes. None may be both, and none may be written twice.</summary>
/// <remarks>
/// Files are compared by identity, not by name. Every output is declared before anything is read, and a reader
/// reports each file as it opens it, so a clash ends the run before the work is done.
/// </remarks>
internal sealed class RunFiles : IDisposable
{
    private static readonly AsyncLocal<RunFiles?> OfThisRun = new();

    // By identity: how the user named the output.
    private readonly Dictionary<string, string> _outputs = [];
    private readonly HashSet<string> _inputs = [];

    public RunFiles()
    {
        OfThisRun.Value = this;
        Input.Opened.Value = AddInput;
    }

    /// <summary>The text with only the name of each of this run's inputs, for what is passed on to others.</summary>
    public static string WithoutFolders(string text)
    {
        if (OfThisRun.Value is not { } run)
            return text;
        string[] paths;
        lock (run._inputs)
            paths = [.. run._inputs.SelectMany(path => (string[])[path, Path.GetFullPath(path)])];
        // Whole folders are removed, since a note may also name a file beside an input.
        var folders = paths.Where(Path.IsPathRooted).Select(path => path[..^Path.GetFileName(path).Length]);
        foreach (string folder in folders.Where(folder => folder.Length > 1).OrderByDescending(folder => folder.Length))
            text = text.Replace(folder, "", StringComparison.Ordinal);
        return text;
    }

    /// <param name="option">What the message calls it, such as <c>--out</c>.</param>
    /// <param name="path">The file, which need not exist.</param>
    public void AddOutput(string option, string path)
    {
        AtomicFile.CheckDestination(path);
        var entry = FileSystemEntry.At(path);
        if (entry is { IsRegular: false })
            return;
        string identity = entry?.Identity ?? FileSystemEntry.Resolve(path);
        if (!_outputs.TryAdd(identity, $"{option} {path}"))
            throw new UsageException($"{option} {path} and {_outputs[identity]} are the same file.");
    }

    public void AddInput(string path)
    {
        lock (_inputs)
            _inputs.Add(path);
        if (_outputs.Count > 0)
            Protect(FileSystemEntry.At(path), $"the input {path}");
    }

    /// <summary>Refuses to go on if the input is one of the outputs.</summary>
    public void Protect(FileSystemEntry? input, string name)
    {
        if (input is not null && _outputs.TryGetValue(input.Identity, out string? output))
            throw new UsageException($"{output} would overwrite {name}. Write to another file.");
    }

    public void Dispose()
    {
        OfThisRun.Value = null;
        Input.Opened.Value = null;
    }
}
