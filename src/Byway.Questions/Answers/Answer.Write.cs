using Byway.Formats;

namespace Byway.Questions;

// The forms in which an answer is written.
public sealed partial class Answer
{
    /// <summary>A short text for a person, the answer first. Its wording may change.</summary>
    public string Summary()
    {
        var summary = new Summary(Request.Surface);
        Presentation("summary").Summarise(summary);
        foreach (string credit in Credits.Select(line => line()).OfType<string>())
            summary.Line(credit);
        return summary.ToString();
    }

    /// <summary>Writes the whole answer, and leaves the stream open.</summary>
    /// <param name="extension">
    /// <c>.json</c>, <c>.csv</c>, <c>.geojson</c>, <c>.gpkg</c>, <c>.parquet</c>, <c>.html</c>, or another that the
    /// question's command writes.
    /// </param>
    /// <param name="stream">Where it goes.</param>
    /// <exception cref="BywayException">This answer has no such form, or a map lacks its coordinates.</exception>
    public void Write(string extension, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(extension);
        ArgumentNullException.ThrowIfNull(stream);
        extension = extension.ToLowerInvariant();
        if (extension == ".json")
            JsonOutput.Write(this, stream);
        else if (Report?.Write(extension, stream) != true)
            SheetFor(extension).WriteCsv(stream);
    }

    /// <summary>Writes the form that the extension names. If that fails, an earlier file is left whole.</summary>
    /// <exception cref="BywayException">This answer has no such form, or the file cannot be written.</exception>
    public void Save(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        AtomicFile.CheckDestination(path);
        AtomicFile.Write(path, stream =>
        {
            Write(Path.GetExtension(path), stream);
            // Part of a streamed answer must not replace a whole one.
            if (WasCutShort?.Invoke() == true)
                throw new OperationCanceledException();
        });
    }

    private Table SheetFor(string extension) =>
        extension == ".csv" && Sheet is not null
            ? Sheet()
            : throw new Refusal($"This answer cannot be written as {extension.Quoted()}.");

    private Report Presentation(string form) => Report ?? throw new Refusal($"This part of an answer has no {form}.");
}
