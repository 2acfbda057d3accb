using Byway.Formats;
using Byway.Questions;

namespace Byway.Cli;

/// <summary>The files that one run reads and writes. None may be both, and none may be written twice.</summary>
/// <remarks>
/// Files are compared by identity, not by name. Every output is declared before anything is read, and a reader
/// reports each file as it opens it, so a clash ends the run before the work is done.
/// </remarks>
internal sealed class RunFiles : IDisposable
{
    // By identity: how the user named the output.
    private readonly Dictionary<string, string> _outputs = [];

    public RunFiles() => Input.Opened.Value = AddInput;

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
            throw new Refusal($"{option} {path} and {_outputs[identity]} are the same file.");
    }

    public void AddInput(string path)
    {
        if (_outputs.Count > 0)
            Protect(FileSystemEntry.At(path), $"the input {path}");
    }

    /// <summary>Refuses to go on if the input is one of the outputs.</summary>
    public void Protect(FileSystemEntry? input, string name)
    {
        if (input is not null && _outputs.TryGetValue(input.Identity, out string? output))
            throw new Refusal($"{output} would overwrite {name}. Write to another file.");
    }

    public void Dispose() => Input.Opened.Value = null;
}
