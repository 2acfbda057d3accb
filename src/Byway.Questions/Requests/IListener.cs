using Byway.Primitives;

namespace Byway.Questions;

/// <summary>Follows a request while it is answered.</summary>
internal interface IListener : IProgress<double>
{
    /// <summary>Something was assumed or left out.</summary>
    void Note(Message note);

    /// <summary>Loading has ended: the subject is ready for any question.</summary>
    void StartSolving();

    /// <summary>Work has begun that has a name of its own, such as "Writing".</summary>
    void Stage(string name);
}
