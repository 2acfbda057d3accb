namespace Byway.Formats;

// The files behind a network.
public sealed partial class Network
{
    // Shared with the network's divisions.
    private readonly HashSet<string> _filesRead;

    /// <summary>The text with only the name of each file that was read, for what is passed on to others.</summary>
    /// <param name="text">A note, a title or the like.</param>
    /// <param name="moreFiles">Paths that were read without this network's knowing.</param>
    internal string WithoutFolders(string text, IEnumerable<string> moreFiles)
    {
        string[] paths;
        lock (_filesRead)
            paths = [.. _filesRead, .. moreFiles.Where(path => path.Length > 0)];

        // Whole folders are removed, since a note may also name a file beside one that was read.
        var folders = paths
            .SelectMany(path => (string[])[path, Path.GetFullPath(path)])
            .Where(Path.IsPathRooted)
            .Select(path => path[..^Path.GetFileName(path).Length])
            .Where(folder => folder.Length > 1);
        foreach (string folder in folders.OrderByDescending(folder => folder.Length))
            text = text.Replace(folder, "", StringComparison.Ordinal);
        return text;
    }

    internal void RecordFile(string? path)
    {
        if (path is null)
            return;
        lock (_filesRead)
            _filesRead.Add(path);
    }
}
