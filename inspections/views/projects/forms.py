"""Forms for the set-up pages. They only parse; the services decide."""

from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from inspections.models import Party, Project, Section, Subsection, SubsectionType
from inspections.models.projects import BOXES
from inspections.services.design import copying
from inspections.services.projects import setup


class ProjectForm(forms.ModelForm[Project]):
    signed_boxes = forms.MultipleChoiceField(
        label=Project._meta.get_field("signed_boxes").verbose_name,
        help_text=Project._meta.get_field("signed_boxes").help_text,
        choices=BOXES,
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )

    class Meta:
        model = Project
        fields = setup.PROJECT_FIELDS


class PartyForm(forms.ModelForm[Party]):
    class Meta:
        model = Party
        fields = setup.PARTY_FIELDS


class SectionForm(forms.ModelForm[Section]):
    class Meta:
        model = Section
        fields = setup.SECTION_FIELDS

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        if not self.instance.pk:
            del self.fields["appearance"]


class SubsectionForm(forms.ModelForm[Subsection]):
    class Meta:
        model = Subsection
        fields = ("type", *setup.SUBSECTION_FIELDS)

    def __init__(self, *args: Any, project: Project, **options: Any) -> None:
        super().__init__(*args, **options)
        subcontractor: Any = self.fields["subcontractor"]
        subcontractor.queryset = project.parties.filter(part=Party.Part.SUBCONTRACTOR)
        if self.instance.pk:
            del self.fields["type"]
            if not self.instance.rules.stages:
                del self.fields["stage"]
        else:
            self.fields["name"].required = False
            self.fields["name"].help_text = _("Leave blank to name it after its type.")

    def clean_name(self) -> str:
        chosen = self.data.get("type", "")
        named = self.cleaned_data["name"] or dict(SubsectionType.choices).get(chosen, "")
        return str(named)


class LocationsForm(forms.Form):
    pattern = forms.CharField(
        label=_("Building × floors × zones"),
        widget=forms.Textarea({"rows": 3, "placeholder": "A栋 × 1~6层 × A、B、C区"}),
        strip=False,
        max_length=100_000,
        help_text=_("One pattern on each line, or three columns pasted from a spreadsheet."),
    )


class CopySetupForm(forms.Form):
    source = forms.ModelChoiceField(Project.objects.none(), label=_("Project"))
    parts = forms.MultipleChoiceField(
        label=_("What to copy"),
        choices=[(name, title) for name, (title, _copy) in copying.PARTS.items()],
        initial=["settings", "parties", "limits"],
        widget=forms.CheckboxSelectMultiple,
        help_text=_(
            "The settings are replaced. Of the rest, only what this project lacks is added."
        ),
    )

    def __init__(self, *args: Any, sources: QuerySet[Project], **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["source"].queryset = sources  # type: ignore[attr-defined]
