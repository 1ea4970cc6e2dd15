#include "LabelList.h"

#include <QLineEdit>
#include <QListWidget>
#include <QRegularExpression>
#include <QVBoxLayout>

namespace tomotract::gui
{
namespace
{

/// The list ticks a row that is clicked anywhere, so its box must not do so too.
QListWidgetItem* AddName(QListWidget* names, const QString& name)
{
  auto* item = new QListWidgetItem(name, names);
  item->setFlags(Qt::ItemIsEnabled | Qt::ItemIsSelectable);
  item->setCheckState(Qt::Unchecked);
  return item;
}

}

LabelList::LabelList(QWidget* parent)
  : QWidget(parent)
  , Search(new QLineEdit(this))
  , Names(new QListWidget(this))
{
  this->Search->setObjectName("LabelSearch");
  this->Search->setPlaceholderText("Search labels");
  this->Search->setClearButtonEnabled(true);
  this->Names->setObjectName("LabelNames");
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(0, 0, 0, 0);
  column->addWidget(this->Search);
  column->addWidget(this->Names);
  connect(this->Search, &QLineEdit::textChanged, this, &LabelList::Filter);
  connect(this->Names, &QListWidget::itemClicked, this,
    [this](QListWidgetItem* item)
    {
      item->setCheckState(item->checkState() == Qt::Checked ? Qt::Unchecked : Qt::Checked);
      Q_EMIT this->ticksChanged();
    });
}

void LabelList::Fill(const SourcePort& image)
{
  const QStringList ticked = this->Ticked();
  this->Names->clear();
  for (const Label& label : image.source ? image.CategoriesOf("Intensity") : LabelTable())
  {
    QListWidgetItem* item = AddName(this->Names, QString::fromStdString(label.name));
    item->setData(Qt::DecorationRole, QColor(label.rgba[0], label.rgba[1], label.rgba[2]));
    item->setToolTip(QString::number(label.value));
  }
  this->Tick(ticked);
}

QStringList LabelList::Ticked() const
{
  QStringList names;
  for (int row = 0; row < this->Names->count(); ++row)
  {
    if (this->Names->item(row)->checkState() == Qt::Checked)
    {
      names.append(this->Names->item(row)->text());
    }
  }
  return names;
}

void LabelList::Tick(const QStringList& names)
{
  for (const QString& name : names)
  {
    if (this->Names->findItems(name, Qt::MatchExactly).isEmpty())
    {
      AddName(this->Names, name);
    }
  }
  for (int row = 0; row < this->Names->count(); ++row)
  {
    QListWidgetItem* item = this->Names->item(row);
    item->setCheckState(names.contains(item->text()) ? Qt::Checked : Qt::Unchecked);
  }
  this->Filter();
}

void LabelList::Filter()
{
  const QStringList words = this->Search->text().split(QRegularExpression("[ _-]"));
  for (int row = 0; row < this->Names->count(); ++row)
  {
    QListWidgetItem* item = this->Names->item(row);
    const auto isInName = [item](const QString& word)
    {
      // The L of Precentral_L is no letter within a word.
      const QString start = word.size() < 3 ? "(?<![a-z])" : "";
      return item->toolTip() == word ||
        item->text().contains(QRegularExpression(
          start + QRegularExpression::escape(word), QRegularExpression::CaseInsensitiveOption));
    };
    item->setHidden(!std::ranges::all_of(words, isInName));
  }
}

}
