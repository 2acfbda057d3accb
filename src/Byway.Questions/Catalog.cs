namespace Byway.Questions;

/// <summary>Every question. The command line, C and Python offer what is listed here.</summary>
public static class Catalog
{
    /// <summary>In the order in which help lists them.</summary>
    public static IReadOnlyList<Question> Questions { get; } =
    [
        InfoQuestion.Question,
        PathQuestion.Question,
        TreeQuestion.Question,
        RouteQuestion.Question,
        TableQuestion.Question,
        ParetoQuestion.Question,
        ReplaceQuestion.Question,
        VitalQuestion.Question,
        KPathsQuestion.Question,
        CriticalQuestion.Question,
        AccessQuestion.Question,
        LoadsQuestion.Question,
        BackupQuestion.Question,
        JourneyQuestion.Question,
        GameQuestion.Question,
        RecoverQuestion.Question,
        ApspQuestion.Question,
        DevicesQuestion.Question,
        PrepareQuestion.Question,
        ConvertQuestion.Question,
        GenerateQuestion.Question,
    ];

    /// <summary>The question of this name, which is also its command's.</summary>
    /// <exception cref="Refusal">There is none.</exception>
    public static Question Find(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Questions.FirstOrDefault(question => question.Name == name)
            ?? throw new Refusal($"There is no question \"{name}\". They are {string.Join(", ", Questions)}.");
    }
}
