namespace Byway.Questions;

/// <summary>An answer for a person: its words, and its map and page if it has those.</summary>
/// <remarks>Its figures are the answer's fields, so JSON and CSV need no code here.</remarks>
internal abstract class Report
{
    /// <summary>A short text, the answer first.</summary>
    public abstract void Summarise(Summary summary);

    /// <summary>
    /// Writes a kind of file that does not follow from the fields. False if it has none of this kind.
    /// </summary>
    public virtual bool Write(string extension, Stream stream) => false;
}

/// <summary>An answer that a few lines tell.</summary>
internal sealed class PlainReport(Action<Summary> summarise) : Report
{
    public override void Summarise(Summary summary) => summarise(summary);
}

/// <summary>Time ran out before there was any answer.</summary>
internal sealed class TimeLimitReport(Length? lowerBound, string? unit) : Report
{
    public override void Summarise(Summary summary)
    {
        string amount = unit is null ? $"{lowerBound}" : $"{lowerBound} {unit}";
        string known = lowerBound is null ? "" : $" It is at least {amount}.";
        summary.Line($"The time limit was reached before there was an answer.{known}");
    }
}
