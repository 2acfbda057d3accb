namespace Byway.Formats;

/// <summary>
/// Writes beside a file and then renames, so that a failed or interrupted run leaves the old file whole.
/// </summary>
internal static class AtomicFile
{
    private const int BufferBytes = 1 << 16;

    // Held while a draft is made, renamed or deleted, so that a draft is on disk only while it is listed.
    private static readonly Lock Gate = new();
    private static readonly HashSet<string> Drafts = [];

    /// <summary>Refuses a hopeless destination before any time is spent on the answer.</summary>
    public static void CheckDestination(string path)
    {
        if (Directory.Exists(path))
            throw new BywayException($"{path} is a folder, not a file.");
        if (Path.GetDirectoryName(Path.GetFullPath(path)) is { } folder && !Directory.Exists(folder))
            throw new BywayException($"{path}: the folder {folder} does not exist.");
        // A rename asks only for the folder's permission.
        if (FileSystemEntry.At(path) is { IsRegular: true } && FileSystemEntry.IsReadOnly(Path.GetFullPath(path)))
            throw new BywayException($"{path} is read-only.");
    }

    public static void Write(string path, Action<Stream> write)
    {
        string? draft = null;
        try
        {
            // A rename would put a file in the place of a pipe, or of /dev/null.
            if (FileSystemEntry.At(path) is { IsRegular: false })
            {
                using var pipe = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                write(pipe);
                return;
            }
            // A link keeps pointing at the file that is replaced.
            string destination = FileSystemEntry.Resolve(path);
            draft = $"{destination}.{Guid.NewGuid().ToString("N")[..8]}.part";
            using (var stream = Create(draft))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(destination))
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(destination));
                write(stream);
                stream.Flush(flushToDisk: true);
            }
            CheckDestination(path);
            lock (Gate)
                File.Move(draft, destination, overwrite: true);
        }
        catch (Exception failure) when (FileSizeLimit.Caused(failure))
        {
            throw new BywayException($"{path} was not written: it would pass the limit on a file's size.");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            string cause = failure.Message.Replace(draft ?? path, path, StringComparison.Ordinal);
            throw new BywayException($"{path} was not written: {cause}");
        }
        finally
        {
            Discard(draft);
        }
    }

    /// <summary>For a process that is about to end. Any other thread that writes a file waits from now on.</summary>
    public static void DiscardAllAndStop()
    {
        Gate.Enter();
        foreach (string draft in Drafts.ToArray())
            Discard(draft);
    }

    private static FileStream Create(string draft)
    {
        lock (Gate)
        {
            Drafts.Add(draft);
            return new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, BufferBytes);
        }
    }

    private static void Discard(string? draft)
    {
        lock (Gate)
        {
            if (draft is not null && Drafts.Remove(draft) && File.Exists(draft))
                File.Delete(draft);
        }
    }
}
