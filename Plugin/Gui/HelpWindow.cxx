#include "HelpWindow.h"

#include <pqHelpReaction.h>

#include <QTextBrowser>
#include <QToolBar>
#include <QVBoxLayout>

namespace tomotract::gui
{

void ShowHelp(QWidget* window)
{
  if constexpr (QT_VERSION_MAJOR < 6)
  {
    pqHelpReaction::showHelp("qthelp://tomotract.org/Tomotract/index.html");
    return;
  }
  // With Qt 6, ParaView's help window takes no pages from plugins.
  auto* help = new QWidget(window, Qt::Window);
  help->setObjectName("tomotractHelp");
  help->setWindowTitle("Tomotract Help");
  help->setAttribute(Qt::WA_DeleteOnClose);
  auto* tools = new QToolBar;
  auto* page = new QTextBrowser;
  tools->addAction("Contents", page, &QTextBrowser::home);
  tools->addAction("Back", page, &QTextBrowser::backward);
  page->setSource(QUrl("qrc:/tomotract/help/index.html"));
  auto* layout = new QVBoxLayout(help);
  layout->addWidget(tools);
  layout->addWidget(page);
  help->resize(900, 700);
  help->show();
}

}
