using System.Collections.Concurrent;

namespace Byway.Cli;

/// <summary>Writes beside a file and then renames, so that a failed or interrupted run leaves the old file whole.</summary>
internal static class AtomicFile
{
    private static readonly ConcurrentDictionary<string, bool> Unfinished = new();

    /// <summary>Refuses a hopeless destination before any time is spent on the answer.</summary>
    public static void CheckDestination(string path)
    {
        if (Directory.Exists(path))
            throw new UsageException($"{path} is a folder, not a file.");
        if (Path.GetDirectoryName(Path.GetFullPath(path)) is { } folder && !Directory.Exists(folder))
            throw new UsageException($"{path}: the folder {folder} does not exist.");
    }

    public static void Write(string path, Action<Stream> write)
    {
        // A link keeps pointing at the file that is replaced.
        string destination = new FileInfo(path).LinkTarget is null ? path : File.ResolveLinkTarget(path, returnFinalTarget: true)!.FullName;
        string draft = $"{destination}.{Guid.NewGuid().ToString("N")[..8]}.part";
        Unfinished[draft] = true;
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, 1 << 16))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }
            if (!OperatingSystem.IsWindows() && File.Exists(destination))
                File.SetUnixFileMode(draft, File.GetUnixFileMode(destination));
            File.Move(draft, destination, overwrite: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new UsageException($"{path} was not written: {failure.Message.Replace(Path.GetFullPath(draft), path, StringComparison.Ordinal)}");
        }
        finally
        {
            Discard(draft);
        }
    }

    public static void DiscardUnfinished()
    {
        foreach (string draft in Unfinished.Keys)
            Discard(draft);
    }

    private static void Discard(string draft)
    {
        if (Unfinished.TryRemove(draft, out _) && File.Exists(draft))
            File.Delete(draft);
    }
}
