class PeopleController < ApplicationController
  private

  def records
    Person.all
  end

  def record_params
    params.require(:person).permit(:name, :password)
  end
end
